package dev.latchkey.client.internal.offline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.testing.Mutations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LicenseFileParserTest {
  @Test
  void aDamagedFileGivesTheShapeOfATokenOrAProblem(@TempDir Path folder) throws IOException {
    Mutations mutations = new Mutations(1);
    byte[] good = ("Finder 1.0\neyJhbGciOiJFZERTQSJ9.eyJhIjoxfQ." + "A".repeat(86)).getBytes(UTF_8);
    int rounds = 500;
    int refused = 0;
    for (int i = 0; i < rounds; i++) {
      try {
        Path file = Files.write(folder.resolve("license"), mutations.of(good));
        assertThat(LicenseFileParser.tokenIn(file))
            .matches("eyJhbGci[\\w-]*\\.[\\w-]*\\.[\\w.-]{86}");
      } catch (ProblemException e) {
        refused++;
      }
    }

    assertThat(refused).isStrictlyBetween(0, rounds);
  }
}
