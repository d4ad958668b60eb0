package org.meshj.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.meshj.task.Heap;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;

class SparkClusterIT {
    private static final String RESULT_LIMIT = "spark.driver.maxResultSize";

    /** A local Spark ends its JVM, and so this test's, if it finds an OutOfMemoryError among a failure's causes. */
    @Test
    void aLackOfMemoryGetsItsMessageAndSparkLivesOn() {
        System.setProperty(RESULT_LIMIT, "1m");
        try (JavaSparkContext spark = SparkConnection.open("local[1]", "")) {
            SparkCluster cluster = new SparkCluster(spark, Monitor.SILENT);

            assertThatThrownBy(() -> cluster.map("Raw", 1, (step, task) -> {
                        throw new OutOfMemoryError();
                    }))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("spark.executor.memory");
            assertThatThrownBy(() -> cluster.map("Explained", 1, (step, task) -> {
                        throw Heap.createOutOfMemoryException(new OutOfMemoryError());
                    }))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("spark.executor.memory");
            assertThatThrownBy(() -> cluster.map("Large", 4, (step, task) -> new byte[500_000]))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("Raise " + RESULT_LIMIT);
            assertThat(cluster.map("Sound", 3, (step, task) -> step * step)).containsExactly(0, 1, 4);
        } finally {
            System.clearProperty(RESULT_LIMIT);
        }
    }
}
