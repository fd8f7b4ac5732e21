package dev.latchkey.client;

import static dev.latchkey.client.ClientFixture.assertFails;
import static dev.latchkey.client.ClientFixture.assertSucceeds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.client.Problem.Kind;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a TLS server whose certificate, like a company's, is not among the JDK's. */
class ProxyAndTlsTest {
  private static final String PASSWORD = "for-tests";
  private static SSLContext tls;
  private static Path bundle;

  private StandInServer server;
  private LoopbackProxy proxy;
  private TestComputer computer;

  @BeforeAll
  static void makeCertificate(@TempDir Path folder) throws Exception {
    Path keys = folder.resolve("keys.p12");
    List<String> keytool =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                keys.toString(),
                "-storepass",
                PASSWORD));
    keytool.addAll(
        List.of(
            "-genkeypair -alias server -keyalg EC -dname CN=localhost -ext san=dns:localhost"
                .split(" ")));
    assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
    KeyStore store = KeyStore.getInstance(keys.toFile(), PASSWORD.toCharArray());
    KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
    managers.init(store, PASSWORD.toCharArray());
    tls = SSLContext.getInstance("TLS");
    tls.init(managers.getKeyManagers(), null, null);
    String pem = "# A comment\n-----BEGIN CERTIFICATE-----\n%s\n-----END CERTIFICATE-----\n";
    String certificate =
        Base64.getMimeEncoder().encodeToString(store.getCertificate("server").getEncoded());
    bundle =
        Files.writeString(
            folder.resolve("bundle.pem"),
            pem.replace("%s", "AAAA") + pem.replace("%s", certificate));
  }

  @BeforeEach
  void startServers(@TempDir Path folder) throws IOException {
    server = new StandInServer(tls);
    proxy = new LoopbackProxy();
    computer = new TestComputer(folder, server);
  }

  @AfterEach
  void stopServers() throws IOException {
    server.close();
    proxy.close();
  }

  @Test
  void anUnknownCertificateIsRefusedAndTheMessageOffersTheOfflineWay() {
    Problem problem = assertFails(activate(), Kind.INSECURE_CONNECTION);
    assertThat(problem.message(Locale.US)).contains("activate offline");
    assertThat(server.requests).isEmpty();
  }

  @Test
  void theSystemsBundleIsTrustedThroughTheProxyAndOnlyByThisClient() throws Exception {
    SSLContext jvmsContext = SSLContext.getDefault();
    ProxySelector jvmsSelector = ProxySelector.getDefault();
    useProxy("example.com");

    assertSucceeds(activate());

    assertThat(proxy.requests)
        .containsExactly("CONNECT " + computer.config.server().getAuthority() + " HTTP/1.1");
    assertThat(SSLContext.getDefault()).isSameAs(jvmsContext);
    assertThat(ProxySelector.getDefault()).isSameAs(jvmsSelector);
  }

  @ParameterizedTest
  @ValueSource(strings = {"*", "example.com, LocalHost", ".localhost"})
  void noProxyExemptsTheServer(String exempt) {
    useProxy(exempt);
    assertSucceeds(activate());
    assertThat(proxy.requests).isEmpty();
  }

  @Test
  void withoutTheVariableTheJvmsChoiceOfProxyHolds() {
    computer.environment = Map.of("SSL_CERT_FILE", bundle.toString());
    ProxySelector usual = ProxySelector.getDefault();
    ProxySelector.setDefault(
        ProxySelector.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), proxy.port())));
    try {
      assertSucceeds(activate());
    } finally {
      ProxySelector.setDefault(usual);
    }
    assertThat(proxy.requests).hasSize(1);
  }

  @Test
  void aProxyThatWantsAPasswordIsNamedAsTheCauseUntilTheRightOneIsGiven() {
    useProxy("host");
    proxy.wants = "公司\\ann:pass:word";
    Latchkey app = computer.open();
    assertThat(assertFails(app.startTrial(), Kind.PROXY_REFUSED).isNetworkFailure()).isTrue();
    app.setProxyCredentials("ann", "wrong");
    assertFails(app.startTrial(), Kind.PROXY_REFUSED);

    app.setProxyCredentials("公司\\ann", "pass:word");

    assertSucceeds(app.activate(server.sell(1).code()));
    assertThat(server.headerNames).isNotEmpty().noneMatch(name -> name.startsWith("Proxy"));
    assertThat(System.getProperty("jdk.http.auth.tunneling.disabledSchemes")).isNull();
  }

  @ParameterizedTest
  @CsvSource({"http://ann:p%40ss+1@, ann:p@ss+1", "ann:p@ss#100%@, ann:p@ss#100%"})
  void aPasswordInTheVariableGoesToTheProxyAndNeverToTheServer(String start, String meant) {
    proxy.wants = meant;
    for (String exempt : List.of("", "*")) {
      computer.environment =
          Map.of(
              "SSL_CERT_FILE",
              bundle.toString(),
              "HTTPS_PROXY",
              start + "127.0.0.1:" + proxy.port(),
              "no_proxy",
              exempt);
      assertSucceeds(activate());
    }
    assertThat(proxy.requests).hasSize(1);
    assertThat(server.headerNames).isNotEmpty().noneMatch(name -> name.startsWith("Proxy"));
  }

  private void useProxy(String exempt) {
    computer.environment =
        Map.of(
            "SSL_CERT_FILE",
            bundle.toString(),
            "HTTPS_PROXY",
            "127.0.0.1:" + proxy.port(),
            "no_proxy",
            exempt);
  }

  private Outcome<LicenseStatus> activate() {
    return computer.open().activate(server.sell(1).code());
  }
}
