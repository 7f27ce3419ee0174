package org.obstaclefem.report.internal.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.stabilized.Stabilized;

class PictureTest {
    @Test
    void aPictureOfALargeMeshIsSmall() {
        String svg = Picture.mesh("large", Mesh.rectangle(0, 0, 1, 1, 5, 5).refine(6), true);
        assertThat(svg).containsOnlyOnce("<image ").hasSizeLessThan(400_000);
    }

    @Test
    void aRasterShowsTheField() {
        Solution solution = Stabilized.of(1, 0).solve(Problem.builder().build(), Mesh.rectangle(0, 0, 2, 1, 3, 3));
        Raster raster = Raster.of(solution, cell -> q -> cell.x(q) + 10 * cell.y(q));
        assertThat(raster.range().getCount()).isEqualTo(raster.values.length);
        assertThat(raster.values[raster.width - 1]).isCloseTo(12, within(0.03));
    }

    @Test
    void fortyLinesLookDifferentAndLongLabelsWrapWithinTheWidth() {
        Chart chart = new Chart("t", "x", "y");
        IntStream.range(0, 40)
                .forEach(i -> chart.add(
                        "a long label with many words in it, ".repeat(3) + i, List.of(1.0, 2.0), x -> x, x -> x + i));
        String svg = chart.svg();
        assertThat(svg).contains("width=\"530\"");
        List<String> paths = svg.lines()
                .filter(line -> line.contains("stroke-width=\"1.5\""))
                .map(line -> line.replaceAll("[ML][\\d.]+ [\\d.]+", ""))
                .toList();
        assertThat(IntStream.range(0, 40).mapToObj(i -> paths.get(2 * i) + paths.get(2 * i + 1)))
                .doesNotHaveDuplicates();
    }
}
