package dev.latchkey.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.client.conformance.Cases;
import dev.latchkey.client.conformance.ScriptedServer;
import dev.latchkey.client.conformance.TokenForge;
import dev.latchkey.client.internal.device.HardwareProbe;
import dev.latchkey.client.internal.device.Host;
import dev.latchkey.client.internal.device.MachineId;
import dev.latchkey.client.internal.device.Platform;
import dev.latchkey.protocol.Component;
import dev.latchkey.testing.Patience;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Plays one scenario of the conformance suite through the client's API. */
final class Scenario implements AutoCloseable {
  private final TestClock computerClock = new TestClock();
  private final TestClock serverClock = new TestClock();
  private final ScriptedServer server = new ScriptedServer(serverClock);
  private final Path folder;
  private final Path licenseFile;
  private JsonNode setup = Cases.SETUP;
  private JsonNode offlineRequest;
  private Latchkey app;

  Scenario(Path folder) throws IOException {
    this.folder = folder;
    licenseFile = Files.createDirectories(folder.resolve("latchkey/finder")).resolve("license.bin");
    Stream.of(computerClock, serverClock)
        .forEach(clock -> clock.set(Instant.parse(setup.get("now").asText())));
    offlineRequest =
        new ObjectMapper()
            .valueToTree(
                Map.of(
                    "nonce",
                    "none",
                    "device",
                    Map.of("id", setup.get("deviceId"), "components", List.of())));
  }

  void play(JsonNode scenario) throws IOException {
    if (scenario.has("file")) {
      Files.write(licenseFile, Base64.getUrlDecoder().decode(scenario.get("file").asText()));
    }
    restart(scenario);
    for (JsonNode step : scenario.get("steps")) {
      server.expect(step.path("server"));
      Outcome<?> outcome = take(step);
      server.assertAsScripted();
      Map<String, Object> found = observe(outcome);
      assertThat(found.get("fails")).as("%s", step).isEqualTo(step.path("fails").textValue());
      for (String name :
          List.of("state", "problem", "trialDaysLeft", "features", "update", "uncovered")) {
        if (step.has(name)) {
          assertThat(new ObjectMapper().writeValueAsString(found.get(name)))
              .as("%s of %s", name, step)
              .isEqualTo(step.get(name).toString());
        }
      }
    }
  }

  private Outcome<?> take(JsonNode step) throws IOException {
    String text = step.path("text").asText(setup.get("code").asText());
    return switch (step.get("do").asText()) {
      case "activate" -> app.activate(text);
      case "refresh" -> app.refresh();
      case "deactivate" -> app.deactivate();
      case "trial" -> app.startTrial();
      case "devices" -> app.devices().list();
      case "checkUpdates" -> app.updates().check(Locale.US);
      case "offlineRequest" -> requestOffline(text);
      case "offlineImport" -> app.offline().importLicense(fileOf(step));
      case "offlineDeactivate" -> app.offline().deactivate();
      default -> changeTheWorld(step);
    };
  }

  private Outcome<?> changeTheWorld(JsonNode step) throws IOException {
    Duration time = Duration.ofSeconds(step.path("seconds").asLong());
    switch (step.get("do").asText()) {
      case "wait" -> Stream.of(computerClock, serverClock).forEach(clock -> clock.advance(time));
      case "shiftClock" -> computerClock.advance(time);
      case "restart" -> restart(step);
      case "damageFile" -> {
        byte[] bytes = Files.readAllBytes(licenseFile);
        bytes[bytes.length - 1] = (byte) ~bytes[bytes.length - 1];
        Files.write(
            licenseFile, step.get("how").asText().equals("cut") ? Arrays.copyOf(bytes, 20) : bytes);
      }
      default -> throw new IllegalArgumentException(step.toString());
    }
    return new Outcome.Success<>(step);
  }

  private Map<String, Object> observe(Outcome<?> outcome) {
    LicenseStatus status = app.status();
    Map<String, Object> found = new HashMap<>();
    found.put("state", nameOf(status.state()));
    status.problem().ifPresent(problem -> found.put("problem", nameOf(problem.kind())));
    found.put("trialDaysLeft", status.trialDaysLeft());
    found.put("features", Stream.of("pdf", "ocr", "all").filter(app::hasFeature).toList());
    if (outcome instanceof Outcome.Failure<?> failure) {
      found.put("fails", nameOf(failure.problem().kind()));
    } else if (((Outcome.Success<?>) outcome).value() instanceof UpdateCheck check) {
      check.update().ifPresent(update -> found.put("update", update.version().text()));
      check.uncovered().ifPresent(newer -> found.put("uncovered", newer.version().text()));
    }
    return found;
  }

  private void restart(JsonNode changes) throws IOException {
    if (app != null) {
      app.close();
    }
    ObjectNode config = Cases.over(setup.get("config"), changes.path("config"));
    setup = Cases.over(setup, changes).set("config", config);
    StringBuilder lines = new StringBuilder("app=finder\nserver=" + server.address() + "\n");
    for (Map.Entry<String, JsonNode> line : config.properties()) {
      String value = line.getValue().asText();
      lines.append(
          line.getKey()
              + "="
              + (line.getKey().endsWith("Key") ? Cases.publicKey(value) : value)
              + "\n");
    }
    List<HardwareProbe.Identifier> hardware =
        setup.get("hardware").properties().stream()
            .map(
                part ->
                    new HardwareProbe.Identifier(
                        Component.parse(part.getKey() + ":").kind(), part.getValue().asText()))
            .toList();
    app =
        new Latchkey(
            LatchkeyConfig.bundledOr(
                Files.writeString(folder.resolve("latchkey.properties"), lines)),
            new Host(
                Platform.LINUX,
                MachineId.parse(setup.get("machineId").asText()).orElseThrow(),
                () -> new HardwareProbe.Reading("desk", hardware),
                folder,
                Map.of(),
                computerClock,
                Duration.ofDays(1),
                Patience.LIMIT));
  }

  private Outcome<OfflineTicket> requestOffline(String code) throws IOException {
    Outcome<OfflineTicket> outcome = app.offline().requestActivation(code);
    if (outcome instanceof Outcome.Success<OfflineTicket> ticket) {
      offlineRequest =
          new ObjectMapper()
              .readTree(Base64.getUrlDecoder().decode(ticket.value().text().split("\\.", -1)[1]));
    }
    return outcome;
  }

  private Path fileOf(JsonNode step) throws IOException {
    String token = TokenForge.answer(offlineRequest, step.get("token"), serverClock.instant());
    return Files.write(
        folder.resolve("answer.lic"),
        step.has("wrap")
            ? token.replaceAll(".{60}", "$0\r\n> ").getBytes(StandardCharsets.UTF_16)
            : token.getBytes(UTF_8));
  }

  private static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public void close() {
    server.close();
  }
}
