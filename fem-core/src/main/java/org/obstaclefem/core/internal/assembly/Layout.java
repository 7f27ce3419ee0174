package org.obstaclefem.core.internal.assembly;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.internal.sparse.SparseMatrix;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.core.space.Space;

/** A space with all that depends on it alone, which the steps of a problem with time share. */
public final class Layout {
private final Space space;
private final Patches patches;
private @Nullable SparseMatrix pattern;
private @Nullable List<SparseMatrix> transfers;

public Layout(Space space) {
this.space = space;
patches = new Patches(space.mesh());
}

public Space space() { return space; }

public Patches patches() { return patches; }

/** A matrix of zeros, with an entry for each pair of unknowns that share a triangle. */
public synchronized SparseMatrix newMatrix() {
if (pattern == null) { pattern = Sparsity.of(space, patches); }
return pattern.withValues(new double[pattern.columns.length]);
}

/** The interpolations from ever coarser spaces, for multigrid. */
public synchronized List<SparseMatrix> transfers() {
if (transfers == null) { transfers = Transfers.of(space); }
return transfers;
}
}
