package dev.latchkey.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.client.Problem.Kind;
import dev.latchkey.protocol.LicenseRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class ActivationTest extends ClientFixture {
  @Test
  void aPastedCodeUnlocksItsFeaturesAlsoAfterARestartWithTheServerOff() {
    Latchkey app = computer.open();
    assertThat(app.hasFeature("pdf")).isFalse();

    assertSucceeds(app.activate("激活码：\n" + sale.code().toLowerCase(Locale.ROOT) + "\u200B\n"));
    server.close();

    Latchkey restarted = computer.open();
    assertThat(restarted.isPro()).isTrue();
    assertThat(restarted.hasFeature("pdf")).isTrue();
    assertThat(restarted.hasFeature("ocr")).isFalse();
    assertThat(restarted.status().license().orElseThrow().productName(Locale.CHINA))
        .isEqualTo("Finder 专业版");
  }

  @Test
  void aSecondComputerGetsTheSeatOnlyAfterTheFirstDeactivates() {
    Latchkey first = activated();
    Latchkey second = new TestComputer(folder.resolve("second"), server).open();

    Problem full = assertFails(second.activate(sale.code()), Kind.SEATS_EXHAUSTED);
    assertThat(full.message(Locale.CHINA)).contains("1 台设备", "取消激活");
    assertThat(full.message(Locale.FRANCE)).contains("one device", "Deactivate", "My purchases");

    assertSucceeds(first.deactivate());
    assertThat(first.status().problem()).isEmpty();
    assertThat(first.isPro()).isFalse();
    assertThat(computer.licenseFile()).doesNotExist();
    assertSucceeds(second.activate(sale.code()));
  }

  @Test
  void enteringTheCodeAgainKeepsTheOneSeat() {
    activated();
    assertThat(activated().isPro()).isTrue();
    assertThat(sale.devices).hasSize(1);
  }

  @Test
  void textWithoutExactlyOneCodeIsNotSent() {
    Latchkey app = computer.open();
    assertFails(app.activate("  "), Kind.CODE_MISSING);
    assertFails(app.activate(sale.code() + "\n" + server.sell(1).code()), Kind.CODE_AMBIGUOUS);
    assertFails(app.refresh(), Kind.NO_LICENSE);
    assertFails(app.deactivate(), Kind.NO_LICENSE);
    assertThat(server.requests).isEmpty();
  }

  @Test
  void aWrongCodeLeavesTheHeldLicenseAlone() {
    Latchkey app = activated();
    String mistyped = (sale.code().startsWith("A") ? "B" : "A") + sale.code().substring(1);

    assertFails(app.activate(mistyped), Kind.CODE_MISTYPED);

    assertThat(app.isPro()).isTrue();
    assertThat(computer.open().isPro()).isTrue();
  }

  @Test
  void aNewCodeFreesTheSeatOfTheOneItReplaces() {
    StandInServer.Sale bigger = server.sell(5);
    assertSucceeds(activated().activate(bigger.code()));

    assertThat(sale.devices).isEmpty();
    assertThat(computer.open().status().license().orElseThrow().seats()).isEqualTo(5);
  }

  @Test
  void listenersHearEachChangeEvenIfOneOfThemFails() {
    Latchkey app = computer.open();
    List<Boolean> heard = new ArrayList<>();
    app.addListener(
        status -> {
          throw new IllegalStateException("A bug in the app");
        });
    app.addListener(status -> heard.add(status.isPro()));

    app.activate("no code");
    app.activate(sale.code());
    app.deactivate();
    app.close();
    app.activate(sale.code());

    assertThat(heard).containsExactly(true, false);
  }

  @Test
  void requestsCarryHashesAndFreshNoncesButNoSerial() {
    activated().refresh();

    LicenseRequest request = server.requests.get(0);
    assertThat(request.device().name()).isEqualTo("desk");
    assertThat(request.device().hardware().texts()).singleElement().asString().startsWith("disk:");
    assertThat(new String(request.toJson().toBytes(), UTF_8))
        .doesNotContainIgnoringCase(TestComputer.DISK_SERIAL);
    assertThat(request.nonce()).isNotEqualTo(server.requests.get(1).nonce());
  }

  @Test
  void aMachineWithoutAnIdIsToldTheFixAndKeepsItsFileForWhenTheIdIsBack() {
    activated();
    Latchkey withoutId = computer.open(null);

    assertThat(withoutId.isPro()).isFalse();
    assertThat(assertFails(withoutId.activate(sale.code()), Kind.NO_MACHINE_ID).toString())
        .contains("systemd-machine-id-setup");
    assertThat(server.requests).hasSize(1);
    assertThat(computer.open().isPro()).isTrue();
  }
}
