package org.meshj.cluster;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.meshj.io.AtomicFiles;
import org.meshj.task.Cluster;
import org.meshj.task.InputException;

/** Starts Spark, quietly, and finds out soon if the cluster cannot do the work. */
final class SparkConnection {
    static final String RESULT_LIMIT = "spark.driver.maxResultSize";

    private static final String STANDALONE = "spark://";
    private static final int CONNECT_MILLISECONDS = 5000;

    private SparkConnection() {}

    /** Any Spark setting that the user has made stays. An empty master is that of those settings. */
    static JavaSparkContext open(String given, String work) {
        silenceLog();
        SparkConf settings = new SparkConf();
        String master = given.isEmpty() ? settings.get("spark.master", "local[*]") : given;
        settings.setMaster(master).setIfMissing("spark.app.name", "MeshJ").setIfMissing("spark.ui.enabled", "false");
        settings.set("spark.ui.showConsoleProgress", "false");
        // Spark's own limit of 1 GB does not grow with the driver. Results need room again when they are unpacked.
        settings.setIfMissing(
                RESULT_LIMIT, Math.max(1L << 30, Runtime.getRuntime().maxMemory() / 3) + "b");
        boolean isLocal = master.matches("local(\\[.*])?");
        if (!isLocal && work.isEmpty()) {
            throw new InputException(
                    "master=" + master + " needs a folder that all its machines see. Give work=FOLDER.");
        }
        if (isLocal || (master.startsWith(STANDALONE) && reach(master).isLoopbackAddress())) {
            settings.setIfMissing("spark.driver.host", "127.0.0.1");
        }
        if (!isLocal) {
            settings.setIfMissing("spark.jars", String.join(",", JavaSparkContext.jarOfClass(SparkConnection.class)));
        }
        try {
            return new JavaSparkContext(settings);
        } catch (UnsupportedOperationException | LinkageError e) {
            throw new InputException(
                    "Spark 3.5 does not start on Java " + System.getProperty("java.specification.version")
                            + ". Set JAVA_HOME to Java 17.",
                    e);
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            throw new InputException(
                    "Spark does not start with master=" + master + ": " + getFirstLine(e)
                            + ". Give local[*], or a URL such as spark://host:7077.",
                    e);
        }
    }

    /** Other managers have queues, in which a long wait is usual. */
    static void awaitExecutor(JavaSparkContext spark, int seconds) {
        if (!spark.master().startsWith(STANDALONE)) {
            return;
        }
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        // With dynamic allocation, no executor comes before a task waits for one.
        Future<Long> trial = spark.parallelize(Collections.singletonList(0), 1).countAsync();
        // The driver is listed too.
        while (!trial.isDone() && spark.sc().statusTracker().getExecutorInfos().length < 2) {
            if (System.nanoTime() > end || spark.sc().isStopped()) {
                throw new InputException("master=" + spark.master() + " gave no executor in " + seconds
                        + " s. Check that it has free workers that can reach this machine, or raise wait.");
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
        }
    }

    /** A new file must show on the executors, so that a folder of theirs with the same name does not pass. */
    static void requireSharedDirectory(String work, Cluster cluster, int cores) {
        Path probe = AtomicFiles.parsePath("work", work).toAbsolutePath().resolve("probe-" + UUID.randomUUID());
        AtomicFiles.write(probe, out -> out.write('\n'));
        String path = probe.toString();
        try {
            if (cluster.map("Checking the work folder", cores, (core, task) -> new File(path).exists())
                    .contains(false)) {
                throw new InputException("The executors cannot see work=" + work
                        + ". Give a folder that all machines have under one path.");
            }
        } finally {
            probe.toFile().delete();
        }
    }

    static String getFirstLine(Throwable failure) {
        return String.valueOf(failure.getMessage()).replaceFirst("(?s)\\.?(\\R.*)?$", "");
    }

    /** Spark itself would go on trying for a minute. Returns the first master that answers. */
    private static InetAddress reach(String master) {
        String reason = "";
        for (String address : master.substring(STANDALONE.length()).split(",", -1)) {
            try (Socket socket = new Socket()) {
                URI url = URI.create(STANDALONE + address);
                socket.connect(new InetSocketAddress(url.getHost(), url.getPort()), CONNECT_MILLISECONDS);
                return socket.getInetAddress();
            } catch (UnknownHostException e) {
                reason = "its host is unknown";
            } catch (IllegalArgumentException e) {
                reason = "it is not of the form spark://host:port";
            } catch (IOException e) {
                reason = getFirstLine(e);
            }
        }
        throw new InputException(
                "Cannot reach master=" + master + ": " + reason + ". Check the URL, and that the master runs.");
    }

    private static void silenceLog() {
        if (System.getProperty("log4j2.configurationFile") == null) {
            ConfigurationBuilder<BuiltConfiguration> log = ConfigurationBuilderFactory.newConfigurationBuilder();
            // Spark replaces a configuration that has no appender with its own.
            log.add(log.newAppender("none", "Null"))
                    .add(log.newRootLogger(Level.OFF).add(log.newAppenderRef("none")));
            Configurator.reconfigure(log.build());
        }
    }
}
