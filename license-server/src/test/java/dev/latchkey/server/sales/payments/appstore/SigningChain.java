package dev.latchkey.server.sales.payments.appstore;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.ExtensionsGenerator;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x509.TBSCertificate;
import org.bouncycastle.asn1.x509.Time;
import org.bouncycastle.asn1.x509.V3TBSCertificateGenerator;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.jspecify.annotations.Nullable;

/** Three certificates shaped like Apple's, the leaf first, and the leaf's key. */
record SigningChain(List<String> certificates, PrivateKey key) {
  private static final String LEAF_MARK = "1.2.840.113635.100.6.11.1";
  private static final String INTERMEDIATE_MARK = "1.2.840.113635.100.6.2.1";

  static final SigningChain TRUSTED = generate();

  /** With the same names, and other keys. */
  static final SigningChain FOREIGN = generate();

  String root() {
    return certificates.get(2);
  }

  String sign(JsonNode payload) {
    ObjectNode header = JsonNodeFactory.instance.objectNode().put("alg", "ES256");
    certificates.forEach(header.putArray("x5c")::add);
    String signed =
        encode(header.toString().getBytes(UTF_8))
            + "."
            + encode(payload.toString().getBytes(UTF_8));
    try {
      return signed
          + "."
          + encode(signature("SHA256withECDSAinP1363Format", key, signed.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static SigningChain generate() {
    try {
      KeyPairGenerator keys = KeyPairGenerator.getInstance("EC");
      keys.initialize(new ECGenParameterSpec("secp256r1"));
      KeyPair root = keys.generateKeyPair();
      KeyPair intermediate = keys.generateKeyPair();
      KeyPair leaf = keys.generateKeyPair();
      return new SigningChain(
          List.of(
              certificate("Leaf", leaf, "Intermediate", intermediate, LEAF_MARK),
              certificate("Intermediate", intermediate, "Root", root, INTERMEDIATE_MARK),
              certificate("Root", root, "Root", root, null)),
          leaf.getPrivate());
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String certificate(
      String name, KeyPair own, String issuer, KeyPair issuers, @Nullable String mark)
      throws GeneralSecurityException, IOException {
    ExtensionsGenerator extensions = new ExtensionsGenerator();
    extensions.addExtension(
        Extension.basicConstraints, true, new BasicConstraints(!LEAF_MARK.equals(mark)));
    if (mark != null) {
      extensions.addExtension(new ASN1ObjectIdentifier(mark), false, DERNull.INSTANCE);
    }
    AlgorithmIdentifier algorithm = new AlgorithmIdentifier(X9ObjectIdentifiers.ecdsa_with_SHA256);
    V3TBSCertificateGenerator fields = new V3TBSCertificateGenerator();
    fields.setSerialNumber(new ASN1Integer(name.length()));
    fields.setSignature(algorithm);
    fields.setIssuer(new X500Name("CN=" + issuer));
    fields.setSubject(new X500Name("CN=" + name));
    fields.setStartDate(new Time(Date.from(Instant.parse("2020-01-01T00:00:00Z"))));
    fields.setEndDate(new Time(Date.from(Instant.parse("2200-01-01T00:00:00Z"))));
    fields.setSubjectPublicKeyInfo(SubjectPublicKeyInfo.getInstance(own.getPublic().getEncoded()));
    fields.setExtensions(extensions.generate());
    TBSCertificate body = fields.generateTBSCertificate();
    byte[] signature = signature("SHA256withECDSA", issuers.getPrivate(), body.getEncoded("DER"));
    return Base64.getEncoder()
        .encodeToString(
            new DERSequence(new ASN1Encodable[] {body, algorithm, new DERBitString(signature)})
                .getEncoded());
  }

  private static byte[] signature(String algorithm, PrivateKey key, byte[] bytes)
      throws GeneralSecurityException {
    Signature signer = Signature.getInstance(algorithm);
    signer.initSign(key);
    signer.update(bytes);
    return signer.sign();
  }

  private static String encode(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
