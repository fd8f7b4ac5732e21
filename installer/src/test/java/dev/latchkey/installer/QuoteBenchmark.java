package dev.latchkey.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Prints the quotes' figures of docs/internals/performance.md. */
public final class QuoteBenchmark {
  private static final int WARM_UP = 10;
  private static final int ROUNDS = 21;

  private QuoteBenchmark() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("latchkey-benchmark");
    Map<String, String> settings =
        Map.of(
            "ADMIN_TOKEN",
            Server.ADMIN_TOKEN,
            "LATCHKEY_RATE_LIMIT",
            "off",
            "JAVA_OPTS",
            "-Xmx256m");
    try (Server server = Server.start("serve", folder, Machine.freePort(), settings)) {
      Uploads.sellEssayChecks(server);
      String essay = Uploads.essay(10_000);
      String book = Uploads.essay(100_000);
      compare(server, ".txt", essay.getBytes(UTF_8), book.getBytes(UTF_8));
      compare(server, ".docx", Uploads.docx(essay), Uploads.docx(book));
      for (Uploads.Refused bad : Uploads.refused()) {
        long before = System.nanoTime();
        assertThat(Uploads.quote(server, bad.file()).outcome()).isEqualTo(bad.outcome());
        System.out.printf(
            "%s: refused in %.0f ms%n", bad.name(), (System.nanoTime() - before) / 1e6);
      }
    } finally {
      Machine.deleteTree(folder);
    }
  }

  /** In turns, so that both meet the same machine. */
  private static void compare(Server server, String format, byte[] essay, byte[] book) {
    List<Long> essays = new ArrayList<>();
    List<Long> books = new ArrayList<>();
    for (int round = 0; round < WARM_UP + ROUNDS; round++) {
      essays.add(time(server, essay, 10_000));
      books.add(time(server, book, 100_000));
    }
    System.out.printf(
        "%s: 10,000 words %.0f ms (the first %.0f ms), 100,000 words %.0f ms, %.1f times as long%n",
        format, median(essays), essays.get(0) / 1e6, median(books), median(books) / median(essays));
  }

  private static double median(List<Long> nanos) {
    return new Timings(nanos.subList(WARM_UP, nanos.size()), Duration.ZERO).millisAt(50);
  }

  private static long time(Server server, byte[] file, int words) {
    long before = System.nanoTime();
    String counted = Uploads.quote(server, file).expect(201).text("words");
    long taken = System.nanoTime() - before;
    assertThat(counted).isEqualTo(Integer.toString(words));
    return taken;
  }
}
