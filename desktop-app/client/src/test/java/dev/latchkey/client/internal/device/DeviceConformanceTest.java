package dev.latchkey.client.internal.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.client.conformance.Cases;
import dev.latchkey.protocol.Component;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.testing.Patience;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The cases about machines in shared-protocol/conformance. */
class DeviceConformanceTest {
  @TestFactory
  Stream<DynamicTest> ids() {
    return Cases.each(
        "devices",
        "ids",
        each ->
            assertThat(
                    MachineId.parse(each.get("machineId").asText())
                        .map(id -> id.deviceIdFor(each.get("app").asText()))
                        .orElse(null))
                .isEqualTo(each.get("deviceId").textValue()));
  }

  @TestFactory
  Stream<DynamicTest> components() {
    return Cases.each(
        "devices",
        "components",
        each -> {
          List<HardwareProbe.Identifier> found =
              Cases.list(each.get("identifiers")).stream()
                  .map(
                      pair ->
                          new HardwareProbe.Identifier(
                              Component.parse(pair.get(0).asText() + ":").kind(),
                              pair.get(1).asText()))
                  .toList();
          Fingerprint fingerprint =
              new Fingerprint(
                  new AppSalt("finder"),
                  "id",
                  List.of(() -> new HardwareProbe.Reading(null, found)),
                  Patience.LIMIT);
          assertThat(fingerprint.device().hardware().texts())
              .isEqualTo(Cases.texts(each.get("components")));
        });
  }

  @TestFactory
  Stream<DynamicTest> parts() {
    return Cases.each(
        "devices",
        "parts",
        each ->
            assertThat(HardwareInventory.isBuiltIn(each.get("description").asText()))
                .isEqualTo(each.get("builtIn").asBoolean()));
  }

  @TestFactory
  Stream<DynamicTest> comparisons() {
    return Cases.each(
        "hardware",
        "comparisons",
        each ->
            assertThat(
                    Hardware.parse(Cases.texts(each.get("current")))
                        .isOtherMachineThan(Hardware.parse(Cases.texts(each.get("licensed")))))
                .isEqualTo(each.get("otherMachine").asBoolean()));
  }
}
