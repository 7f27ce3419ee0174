package org.obstaclefem.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
    @Test
    void eachPieceRunsOnceAndHelpersJoinALongLoop() {
        int pieces = 60;
        List<Integer> done = new CopyOnWriteArrayList<>();
        List<Thread> threads = new CopyOnWriteArrayList<>(Collections.nCopies(pieces, Thread.currentThread()));
        ForkJoinPool pool = new ForkJoinPool(2);
        try {
            CompletableFuture.runAsync(
                            () -> Parallel.ranges(pieces, 1, (from, to) -> {
                                LockSupport.parkNanos(10_000_000);
                                done.add(from);
                                threads.set(from, Thread.currentThread());
                            }),
                            pool)
                    .join();
        } finally {
            pool.shutdown();
        }
        assertThat(done)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, pieces).boxed().toList());
        assertThat(threads.stream().distinct().count()).isGreaterThan(1);
    }
}
