package dev.latchkey.installer;

import dev.latchkey.client.Latchkey;
import dev.latchkey.client.LatchkeyConfig;
import dev.latchkey.protocol.token.KeyChain;
import dev.latchkey.testing.Machine;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Prints the desktop figures of docs/internals/performance.md. */
public final class DesktopBenchmark {
  private static final int ROUNDS = 41;

  private static final class Subject {
    final String name;
    final double[] millis = new double[ROUNDS];
    private final ProcessBuilder command;

    Subject(String name, Shell shell, Object... words) {
      this.name = name;
      this.command =
          new ProcessBuilder(Stream.of(words).map(Object::toString).toList())
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.INHERIT);
      command.environment().remove("JAVA_OPTS");
      command.environment().putAll(shell.settings());
    }

    double time() throws IOException, InterruptedException {
      long start = System.nanoTime();
      if (command.start().waitFor() != 0) {
        throw new IllegalStateException(command.command() + " failed. Is it licensed?");
      }
      return (System.nanoTime() - start) / 1e6;
    }
  }

  private DesktopBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("latchkey-benchmark");
    try {
      measureIn(folder);
    } finally {
      Machine.deleteTree(folder);
    }
  }

  private static void measureIn(Path folder) throws IOException, InterruptedException {
    Shell buyer =
        new Shell(folder)
            .with("JAVA_HOME", System.getProperty("java.home"))
            .with("XDG_DATA_HOME", folder);
    buyer.expect(0, "cp", "-R", Path.of("target/latchkey-desktop").toAbsolutePath(), "copy");
    Path launcher = folder.resolve("copy/bin/latchkey-desktop");
    Shell rotated = buyer.with("XDG_DATA_HOME", folder.resolve("rotated"));
    Path config;
    try (Vendor vendor = Vendor.open(folder.resolve("server"))) {
      config = vendor.saveConfigIn(folder);
      buyer.expect(0, launcher, "--config", config, "activate", vendor.newCode());
      for (int i = 0; i < KeyChain.MAX_LINKS; i++) {
        vendor.rotateKey();
      }
      rotated.expect(0, launcher, "--config", config, "activate", vendor.newCode());
    }

    Subject empty = new Subject("empty JVM", buyer, Shell.JAVA, "-cp", emptyIn(folder), "Empty");
    String jars = LicenseCheck.classPath();
    String check = LicenseCheck.class.getName();
    List<Subject> subjects =
        new ArrayList<>(
            List.of(
                empty,
                new Subject("check", buyer, Shell.JAVA, "-cp", jars, check, config),
                new Subject("check, full chain", rotated, Shell.JAVA, "-cp", jars, check, config),
                new Subject("status", buyer, launcher, "--config", config, "status")));
    String installed = System.getProperty("benchmark.installed", "");
    if (!installed.isEmpty()) {
      subjects.add(new Subject("status, installed", new Shell(folder), installed, "status"));
    }

    System.out.printf(
        "%s %s, %d cores, Java %s; medians of %d interleaved runs%n",
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors(),
        Runtime.version(),
        ROUNDS);

    for (int round = 0; round < ROUNDS; round++) {
      for (Subject subject : subjects) {
        subject.millis[round] = subject.time();
      }
    }
    for (Subject subject : subjects) {
      double millis = median(subject.millis);
      System.out.printf(
          "%-20s %6.0f ms  %.2fx%n", subject.name, millis, millis / median(empty.millis));
    }
    String classPath = System.getProperty("java.class.path");
    System.out.print(
        buyer.expect(0, Shell.JAVA, "-cp", classPath, HasFeature.class.getName(), config));
    System.out.printf("%-20s %6.2f MB%n", "client's jars", ClientJars.bytes() / 1e6);
  }

  private static Path emptyIn(Path folder) throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Empty.java"),
            "public class Empty { public static void main(String[] args) {} }");
    ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString());
    return folder;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  /** A process of its own, since only the environment says where the license is. */
  static final class HasFeature {
    private static final int CALLS = 500_000;

    private HasFeature() {}

    public static void main(String[] args) {
      double[] nanos = new double[ROUNDS];
      try (Latchkey latchkey = Latchkey.open(LatchkeyConfig.bundledOr(Path.of(args[0])))) {
        for (int round = 0; round < ROUNDS; round++) {
          long start = System.nanoTime();
          for (int call = 0; call < CALLS; call++) {
            if (!latchkey.hasFeature("pdf")) {
              throw new IllegalStateException("Not licensed");
            }
          }
          nanos[round] = (System.nanoTime() - start) / (double) CALLS;
        }
      }
      System.out.printf("%-20s %6.0f ns a call%n", "hasFeature", median(nanos));
    }
  }
}
