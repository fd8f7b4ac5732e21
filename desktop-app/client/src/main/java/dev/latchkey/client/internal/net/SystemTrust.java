package dev.latchkey.client.internal.net;

import static java.lang.System.Logger.Level.WARNING;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.latchkey.client.internal.device.Platform;
import dev.latchkey.client.internal.device.SystemPaths;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Trusts what the JDK trusts and what the system does, such as a company's inspecting proxy. */
final class SystemTrust {
  private static final int MAX_BUNDLE_BYTES = 4 * 1024 * 1024;
  private static final Pattern PEM =
      Pattern.compile("-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----");
  // Debian and Arch; Fedora; openSUSE; Alpine.
  private static final List<String> LINUX_BUNDLES =
      List.of(
          "/etc/ssl/certs/ca-certificates.crt",
          "/etc/pki/tls/certs/ca-bundle.crt",
          "/etc/ssl/ca-bundle.pem",
          "/etc/ssl/cert.pem");

  private SystemTrust() {}

  static SSLContext context(Platform platform, Map<String, String> environment) {
    try {
      KeyStore anchors = KeyStore.getInstance(KeyStore.getDefaultType());
      anchors.load(null, null);
      Set<Certificate> roots = new HashSet<>(ofJdk());
      roots.addAll(ofSystem(platform));
      roots.addAll(inBundle(environment.getOrDefault("SSL_CERT_FILE", "")));
      for (Certificate root : roots) {
        anchors.setCertificateEntry("root-" + anchors.size(), root);
      }
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, managersOf(anchors), null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("Every Java runtime has TLS", e);
    }
  }

  private static List<Certificate> ofJdk() throws GeneralSecurityException {
    List<Certificate> roots = new ArrayList<>();
    for (TrustManager manager : managersOf(null)) {
      if (manager instanceof X509TrustManager x509) {
        roots.addAll(List.of(x509.getAcceptedIssuers()));
      }
    }
    return roots;
  }

  private static TrustManager[] managersOf(@Nullable KeyStore anchors)
      throws GeneralSecurityException {
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(anchors);
    return factory.getTrustManagers();
  }

  private static List<Certificate> ofSystem(Platform platform) {
    return switch (platform) {
      case WINDOWS -> inKeyStore("Windows-ROOT");
      case MACOS -> inKeyStore("KeychainStore");
      case LINUX ->
          LINUX_BUNDLES.stream()
              .map(SystemTrust::inBundle)
              .filter(roots -> !roots.isEmpty())
              .findFirst()
              .orElse(List.of());
    };
  }

  private static List<Certificate> inKeyStore(String type) {
    List<Certificate> roots = new ArrayList<>();
    try {
      KeyStore store = KeyStore.getInstance(type);
      store.load(null, null);
      for (String alias : Collections.list(store.aliases())) {
        if (store.isCertificateEntry(alias)) {
          roots.add(store.getCertificate(alias));
        }
      }
    } catch (GeneralSecurityException | IOException e) {
      skipped(type, e);
    }
    return roots;
  }

  // One by one, so that a certificate which Java cannot parse does not take the others with it.
  private static List<Certificate> inBundle(String file) {
    List<Certificate> roots = new ArrayList<>();
    Path path = SystemPaths.find(file).orElse(null);
    if (path == null || !Files.isRegularFile(path)) {
      return roots;
    }
    try (InputStream in = Files.newInputStream(path)) {
      Matcher blocks = PEM.matcher(new String(in.readNBytes(MAX_BUNDLE_BYTES), US_ASCII));
      while (blocks.find()) {
        try {
          roots.add(
              CertificateFactory.getInstance("X.509")
                  .generateCertificate(
                      new ByteArrayInputStream(blocks.group().getBytes(US_ASCII))));
        } catch (CertificateException e) {
          skipped(file, e);
        }
      }
    } catch (IOException e) {
      skipped(file, e);
    }
    return roots;
  }

  private static void skipped(String source, Exception cause) {
    System.getLogger(SystemTrust.class.getName())
        .log(WARNING, "Certificates skipped in " + source + ": " + cause);
  }
}
