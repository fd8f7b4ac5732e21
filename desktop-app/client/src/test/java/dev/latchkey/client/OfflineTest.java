package dev.latchkey.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.client.Problem.Kind;
import dev.latchkey.protocol.OfflineRequest;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OfflineTest extends ClientFixture {
  @Test
  void aRequestSurvivesARestartAndItsFileActivatesWithoutTheNetwork() throws IOException {
    OfflineTicket ticket = request();
    Path saved = assertSucceeds(ticket.saveTo(folder.resolve("request.txt"), Locale.CHINA));
    assertThat(Files.readAllLines(saved).get(0)).contains(server.address() + "/offline");
    assertThat(ticket.link()).hasToString(server.address() + "/offline#" + ticket.text());
    assertThat(request().text()).isEqualTo(ticket.text());
    assertThat(computer.open().offline().pendingActivation()).isPresent();

    assertSucceeds(importText(server.submitOffline(Files.readString(saved))));

    assertThat(computer.open().hasFeature("pdf")).isTrue();
    assertThat(computer.open().offline().pendingActivation()).isEmpty();
    assertThat(server.requests).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void aFileIsReadAfterAnEditorOrAMailProgramHadIt(String encoding) throws IOException {
    String wrapped = server.submitOffline(request().text()).replaceAll("(.{64})", "$1\r\n> ");
    Path file =
        Files.writeString(
            folder.resolve("finder.lic"),
            "\uFEFFHere it is.\r\n> " + wrapped + "\r\nThanks.",
            Charset.forName(encoding));
    assertSucceeds(computer.open().offline().importLicense(file));
  }

  @Test
  void deactivationLocksAtOnceCanBeShownAgainAndVoidsTheOldFile() throws IOException {
    String license = server.submitOffline(request().text());
    importText(license);

    OfflineTicket ticket = assertSucceeds(computer.open().offline().deactivate());
    assertThat(computer.open().isPro()).isFalse();
    assertThat(assertSucceeds(computer.open().offline().deactivate()).text())
        .isEqualTo(ticket.text());
    assertThat(OfflineRequest.find(ticket.text()).orElseThrow().tokenIssuedAt()).isNotNull();
    server.submitOffline(ticket.text());
    assertThat(sale.devices).isEmpty();

    assertRefused(license, "already used");
    OfflineTicket again = request();
    assertRefused(license, "earlier request");
    assertSucceeds(importText(server.submitOffline(again.text())));
    assertThat(computer.open().offline().lastDeactivation()).isEmpty();
  }

  @Test
  void aFileThatWasHeldBackIsVoidOnceTheSeatIsGivenUpOnline() throws IOException {
    Latchkey app = activated();
    String license = server.submitOffline(request().text());
    assertSucceeds(app.deactivate());
    assertRefused(license, "earlier request");
  }

  @Test
  void aWrongFileIsNamedForWhatItIsAndLeavesTheRequestPending() throws IOException {
    OfflineTicket ticket = request();
    String license = server.submitOffline(ticket.text());
    Offline other = new TestComputer(folder.resolve("other"), server).open().offline();

    assertRefused(
        server.submitOffline(assertSucceeds(other.requestActivation(server.sell(1).code())).text()),
        "another computer");
    assertRefused(ticket.text(), "This is the request");
    assertRefused("", "no complete license");
    assertRefused(license.substring(0, license.length() - 9), "no complete license");
    assertRefused(license.replaceFirst("\\.eyJ", ".eyK"), "damaged");
    assertRefused(license + " ".repeat(256 * 1024), "over 256 KB");
    assertFails(computer.open().offline().importLicense(folder), Kind.STORAGE_FAILED);
    assertFails(ticket.saveTo(folder, Locale.US), Kind.STORAGE_FAILED);
    assertSucceeds(importText(license));
  }

  private OfflineTicket request() {
    return assertSucceeds(computer.open().offline().requestActivation(sale.code()));
  }

  private void assertRefused(String text, String message) throws IOException {
    assertThat(assertFails(importText(text), Kind.IMPORT_REFUSED).message(Locale.US))
        .contains(message);
    assertThat(computer.open().isPro()).isFalse();
  }

  private Outcome<LicenseStatus> importText(String text) throws IOException {
    return computer
        .open()
        .offline()
        .importLicense(Files.writeString(folder.resolve("finder.lic"), text));
  }
}
