/** The reference triangle, its map to straight and curved triangles, and the search for points in them. */
package org.obstaclefem.mesh.geometry;
