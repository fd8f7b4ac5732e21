package dev.latchkey.server.goods.releases.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.goods.releases.ReleaseFixture;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The members that each updater's source reads. ElectronUpdaterIT runs one of them. */
@QuarkusTest
class FeedTest extends ReleaseFixture {
  private static final String SPARKLE = "http://www.andymatuschak.org/xml-namespaces/sparkle";

  private Http buyer;

  @BeforeEach
  void publishThree() {
    publish("1.1", Map.of());
    publish(
        "1.2", Map.of("access", LICENSED, "build", "120", "notes", "]]> & <script>\u0001 *new*"));
    publish("2.0", tooLate());
    for (String version : List.of("1.1", "1.2", "2.0")) {
      admin
          .put(
              at(version) + "/files/setup.exe/signatures",
              Map.of("sparkleSignature", "c3A+", "tauriSignature", "dGE="))
          .expect(200);
    }
    buyer = http.bearer(buy());
  }

  @Test
  void theAppcastHasTheOneVersionThatTheCallerMayInstall() throws Exception {
    Element enclosure = appcastElement(buyer, "enclosure");

    assertThat(List.of("version", "shortVersionString", "os", "edSignature"))
        .map(name -> enclosure.getAttributeNS(SPARKLE, name))
        .containsExactly("120", "1.2", "windows", "c3A+");
    assertThat(enclosure.getAttribute("length")).isEqualTo("9");
    assertThat(follow(stranger(), enclosure.getAttribute("url")).body()).isEqualTo("setup 1.2");
    assertThat(appcastElement(buyer, "description").getTextContent())
        .contains("&lt;script&gt;", "<em>new</em>");
    assertThat(appcastElement(http, "enclosure").getAttributeNS(SPARKLE, "version"))
        .isEqualTo("1.1");
    assertThat(feed(http, "sparkle/macos-arm64/appcast.xml").expect(200).body())
        .doesNotContain("<item>");
  }

  @Test
  void tauriGetsASignedReleaseOrNoContent() {
    Reply update = feed(buyer, "tauri/windows/x86_64/1.0.0").expect(200);

    assertThat(List.of("version", "signature", "pub_date"))
        .map(update::text)
        .containsExactly("1.2.0", "dGE=", today + "T12:00:00Z");
    assertThat(follow(stranger(), update.text("url")).body()).isEqualTo("setup 1.2");
    assertThat(feed(http, "tauri/windows/x86_64/1.0.0").text("version")).isEqualTo("1.1.0");
    feed(buyer, "tauri/windows/x86_64/1.2.0").expect(204);
    feed(buyer, "tauri/darwin/aarch64/1.0.0").expect(204);
  }

  @Test
  void electronsChannelFilesAreNamedByChannelAndSystem() {
    publish("1.3-beta.1", Map.of("channel", "beta"));
    draft("1.4", Map.of());
    upload("1.4", "arm.exe", "windows-arm64", "only for ARM, so far").expect(200);
    admin.post(at("1.4") + "/publish", "{}").expect(200);
    upload("1.1", "app.zip", "macos-universal", "mac").expect(200);

    assertThat(List.of("latest", "beta", "latest-mac", "latest-linux-arm64"))
        .map(name -> feed(buyer, "electron/" + name + ".yml").expect(200).text("version"))
        .containsExactly("1.2.0", "1.3.0-beta.1", "1.1.0", "0.0.0");
  }

  @Test
  void anUnknownCodeIsRefusedByEveryFeed() {
    assertThat(
            List.of(
                "electron/latest.yml",
                "sparkle/windows-x64/appcast.xml",
                "tauri/windows/x86_64/1.0.0"))
        .map(path -> feed(http.bearer(issue("{\"seats\": 1}")), path).text("code"))
        .containsOnly("wrong_app");
  }

  private Reply feed(Http caller, String path) {
    return caller.get("/api/v1/apps/" + app + "/feeds/" + path);
  }

  private Element appcastElement(Http caller, String name) throws Exception {
    String xml = feed(caller, "sparkle/windows-x64/appcast.xml").expect(200).body();
    NodeList found =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml.getBytes(UTF_8)))
            .getElementsByTagName(name);
    assertThat(found.getLength()).isOne();
    return (Element) found.item(0);
  }
}
