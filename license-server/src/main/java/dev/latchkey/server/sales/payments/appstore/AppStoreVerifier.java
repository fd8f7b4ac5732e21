package dev.latchkey.server.sales.payments.appstore;

import com.apple.itunes.storekit.model.Environment;
import com.apple.itunes.storekit.model.JWSRenewalInfoDecodedPayload;
import com.apple.itunes.storekit.model.JWSTransactionDecodedPayload;
import com.apple.itunes.storekit.model.ResponseBodyV2DecodedPayload;
import com.apple.itunes.storekit.verification.SignedDataVerifier;
import com.apple.itunes.storekit.verification.VerificationException;
import com.apple.itunes.storekit.verification.VerificationStatus;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks Apple's signature, the app and the environment. Only the settings choose the last. */
final class AppStoreVerifier {
  private static final Pattern JWS = Pattern.compile("[\\w-]++\\.[\\w-]++\\.[\\w-]++");

  private final SignedDataVerifier own;
  private final @Nullable SignedDataVerifier sandboxToo;

  private interface Check<T> {
    T by(SignedDataVerifier verifier, String jws) throws VerificationException;
  }

  AppStoreVerifier(AppStoreSettings settings) {
    own = verifier(settings, settings.live() ? Environment.PRODUCTION : Environment.SANDBOX);
    sandboxToo =
        settings.live() && settings.acceptsSandbox()
            ? verifier(settings, Environment.SANDBOX)
            : null;
  }

  JWSTransactionDecodedPayload transaction(@Nullable String jws) throws UnusableDataException {
    return verify(jws, SignedDataVerifier::verifyAndDecodeTransaction);
  }

  JWSRenewalInfoDecodedPayload renewal(@Nullable String jws) throws UnusableDataException {
    return verify(jws, SignedDataVerifier::verifyAndDecodeRenewalInfo);
  }

  ResponseBodyV2DecodedPayload notification(@Nullable String jws) throws UnusableDataException {
    return verify(jws, SignedDataVerifier::verifyAndDecodeNotification);
  }

  private <T> T verify(@Nullable String jws, Check<T> check) throws UnusableDataException {
    if (jws == null || !JWS.matcher(jws).matches()) {
      throw UnusableDataException.malformed();
    }
    try {
      return check.by(own, jws);
    } catch (VerificationException e) {
      // The sandbox's notifications have no app id, so they fail on that before the environment.
      boolean misaddressed =
          e.getStatus() == VerificationStatus.INVALID_ENVIRONMENT
              || e.getStatus() == VerificationStatus.INVALID_APP_IDENTIFIER;
      if (sandboxToo == null || !misaddressed) {
        throw explain(e);
      }
    }
    try {
      return check.by(sandboxToo, jws);
    } catch (VerificationException e) {
      throw explain(e);
    }
  }

  private static UnusableDataException explain(VerificationException failure) {
    return switch (failure.getStatus()) {
      case RETRYABLE_VERIFICATION_FAILURE -> UnusableDataException.unchecked();
      case INVALID_APP_IDENTIFIER -> UnusableDataException.wrongApp();
      case INVALID_ENVIRONMENT -> UnusableDataException.wrongEnvironment();
      default -> UnusableDataException.badSignature();
    };
  }

  private static SignedDataVerifier verifier(AppStoreSettings settings, Environment environment) {
    Set<InputStream> roots = new HashSet<>();
    for (X509Certificate root : settings.roots()) {
      try {
        roots.add(new ByteArrayInputStream(root.getEncoded()));
      } catch (CertificateEncodingException e) {
        throw new IllegalStateException(e);
      }
    }
    return new SignedDataVerifier(
        roots, settings.bundleId(), settings.appId(), environment, settings.onlineChecks());
  }
}
