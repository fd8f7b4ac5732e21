package dev.latchkey.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.client.conformance.Cases;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.CodeReading;
import dev.latchkey.protocol.release.Artifact;
import dev.latchkey.protocol.release.Platform;
import dev.latchkey.protocol.release.ReleaseKeys;
import dev.latchkey.protocol.release.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** With {@code DeviceConformanceTest}, every case in shared-protocol/conformance. */
class ConformanceTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> scenarios() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../../shared-protocol/conformance"))) {
      List<String> scripted =
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.endsWith(".json"))
              .map(name -> name.replace(".json", ""))
              .filter(name -> Cases.read(name).has("scenarios"))
              .toList();
      assertThat(scripted).isNotEmpty();
      return scripted.stream().flatMap(file -> Cases.each(file, "scenarios", this::play));
    }
  }

  @TestFactory
  Stream<DynamicTest> pastes() {
    return Cases.each(
        "codes",
        "pastes",
        each -> {
          String text = each.get("text").asText();
          CodeReading reading =
              ActivationCode.read(
                  " ".repeat(Math.max(0, each.path("padTo").asInt() - text.length())) + text);
          assertThat(
                  reading instanceof CodeReading.Found found
                      ? found.code().canonical()
                      : ((CodeReading.Unreadable) reading).reason().wireName())
              .isEqualTo(each.path("canonical").asText(each.path("fails").asText()));
        });
  }

  @TestFactory
  Stream<DynamicTest> masks() {
    return Cases.each(
        "codes",
        "masks",
        each ->
            assertThat(ActivationCode.of(each.get("code").asText()).masked())
                .isEqualTo(each.get("masked").asText()));
  }

  @TestFactory
  Stream<DynamicTest> versions() {
    return Cases.each(
        "releases",
        "versions",
        each ->
            assertThat(Version.read(each.get("text").asText()).map(Version::canonical).orElse(null))
                .isEqualTo(each.get("canonical").textValue()));
  }

  @Test
  void ascending() {
    assertThat(Cases.read("releases").get("ascending").findValuesAsText("version"))
        .map(Version::parse)
        .isNotEmpty()
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @TestFactory
  Stream<DynamicTest> signatures() {
    return Cases.each(
        "releases",
        "signatures",
        each -> {
          JsonNode file = each.get("file");
          Artifact artifact =
              new Artifact(
                  file.get("app").asText(),
                  Version.parse(file.get("version").asText()),
                  Platform.parse(file.get("platform").asText()),
                  file.get("size").asLong(),
                  file.get("sha256").asText());
          assertThat(
                  ReleaseKeys.parse(each.get("releaseKey").asText())
                      .signed(artifact, each.get("signature").textValue()))
              .isEqualTo(each.get("valid").asBoolean());
        });
  }

  @Test
  void problems() {
    Map<String, String> ours =
        Stream.of(ProblemCode.values())
            .collect(
                Collectors.toMap(
                    Enum::name,
                    code ->
                        new LocalizedProblem(code.with()).kind().name().toLowerCase(Locale.ROOT)));
    assertThat(new ObjectMapper().convertValue(Cases.read("problems").get("codes"), Object.class))
        .isEqualTo(ours);
  }

  private void play(JsonNode steps) throws IOException {
    try (Scenario scenario = new Scenario(Files.createTempDirectory(folder, "app"))) {
      scenario.play(steps);
    }
  }
}
