package org.meshj.cluster;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.meshj.cli.Main;
import org.meshj.cli.TerminalMonitor;
import org.meshj.fiji.MeshOnCluster;
import org.meshj.task.InputException;

/** {@code meshj cluster IMAGE [key=value]...}, which is also the class for {@code spark-submit}. */
public final class Driver {
    private Driver() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        int status = Main.runForExitStatus(() -> run(Arrays.asList(arguments)));
        // On YARN, leaving by exit counts as a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    private static int run(List<String> words) {
        if (words.isEmpty()) {
            throw new InputException("The image is missing. Usage: meshj cluster IMAGE [key=value]...");
        }
        MeshOnCluster command = new MeshOnCluster();
        command.getKeys().setCommandLine(words.subList(1, words.size()));
        command.prepareRun(words.get(0));
        try (TerminalMonitor terminal = new TerminalMonitor();
                JavaSparkContext spark = SparkConnection.open(command.getMaster(), command.getWorkDirectory())) {
            SparkCluster cluster = new SparkCluster(spark, terminal);
            SparkConnection.awaitExecutor(spark, command.getWaitSeconds());
            if (!spark.isLocal()) {
                SparkConnection.requireSharedDirectory(command.getWorkDirectory(), cluster, spark.defaultParallelism());
            }
            command.execute(cluster);
        }
        return 0;
    }
}
