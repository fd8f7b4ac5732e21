package dev.latchkey.server.services.files;

import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.Secret;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An S3-compatible store.
 *
 * @param bucket its bucket
 * @param prefix what each object's name starts with: empty, or ending in a slash
 * @param endpoint where this server reaches it
 * @param publicEndpoint where buyers reach it
 * @param region what requests are signed for
 * @param pathStyle whether the bucket goes into the path, and not into the host's name
 * @param accessKey the key's id
 * @param secretKey its secret
 */
record S3Settings(
    String bucket,
    String prefix,
    URI endpoint,
    URI publicEndpoint,
    String region,
    boolean pathStyle,
    String accessKey,
    Secret secretKey) {
  private static final String FILES = "LATCHKEY_FILES";
  private static final String ENDPOINT = "LATCHKEY_S3_ENDPOINT";
  private static final Pattern LOCATION =
      Pattern.compile("s3://([a-z0-9][a-z0-9.-]{1,61}[a-z0-9])((?:/[\\w-][\\w.-]{0,63}){0,8})/?");

  /** Empty for the data folder. */
  static Optional<S3Settings> from(Environment environment) {
    return environment
        .parsed(FILES, S3Settings::location, "expected.s3_location")
        .map(location -> at(location, environment));
  }

  private static S3Settings at(Matcher location, Environment environment) {
    URI endpoint =
        environment.url(ENDPOINT).orElseThrow(() -> Environment.missing(ENDPOINT, FILES));
    return new S3Settings(
        location.group(1),
        (location.group(2) + "/").substring(1),
        endpoint,
        environment.url("LATCHKEY_S3_PUBLIC_ENDPOINT").orElse(endpoint),
        environment.text("LATCHKEY_S3_REGION").orElse("us-east-1"),
        environment.isOn("LATCHKEY_S3_PATH_STYLE", true),
        required(environment, "LATCHKEY_S3_ACCESS_KEY"),
        new Secret(required(environment, "LATCHKEY_S3_SECRET_KEY")));
  }

  private static Matcher location(String text) {
    Matcher location = LOCATION.matcher(text);
    if (!location.matches()) {
      throw new IllegalArgumentException();
    }
    return location;
  }

  private static String required(Environment environment, String name) {
    return environment.text(name).orElseThrow(() -> Environment.missing(name, FILES));
  }
}
