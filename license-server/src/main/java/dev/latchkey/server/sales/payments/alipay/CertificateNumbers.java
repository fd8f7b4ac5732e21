package dev.latchkey.server.sales.payments.alipay;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.cert.X509Certificate;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** How Alipay names the three certificates of certificate mode. */
record CertificateNumbers(String app, String alipay, String root) {
  private static final String RSA_SIGNATURES = "1.2.840.113549.1.1.";

  static CertificateNumbers of(
      X509Certificate app, X509Certificate alipay, List<X509Certificate> roots) {
    return new CertificateNumbers(
        numberOf(app),
        numberOf(alipay),
        roots.stream()
            .filter(root -> root.getSigAlgOID().startsWith(RSA_SIGNATURES))
            .map(CertificateNumbers::numberOf)
            .collect(Collectors.joining("_")));
  }

  private static String numberOf(X509Certificate certificate) {
    String name = certificate.getIssuerX500Principal().getName() + certificate.getSerialNumber();
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("MD5").digest(name.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Alipay's certificate mode needs MD5", e);
    }
  }
}
