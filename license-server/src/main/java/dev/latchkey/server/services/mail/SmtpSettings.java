package dev.latchkey.server.services.mail;

import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.values.Secret;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The mail server, and how fast to send. */
record SmtpSettings(
    String host,
    int port,
    Tls tls,
    Optional<Login> login,
    String fromName,
    Email fromAddress,
    Optional<Path> trustedCertificates,
    int perMinute) {
  private static final Pattern NAMED =
      Pattern.compile("(?:\"(.{0,200})\"|([^<>]{0,200}?))\\s*<([^<>]+)>");

  record Login(String user, Secret password) {}

  enum Tls {
    /** From the first byte, as on port 465. */
    IMPLICIT,
    STARTTLS,
    /** STARTTLS if the server offers it. */
    OPTIONAL,
    NONE
  }

  /** Empty when mail is not set up. */
  static Optional<SmtpSettings> from(Environment environment) {
    Optional<String> given =
        Stream.of("SMTP_HOST", "SMTP_USER", "SMTP_PASS")
            .filter(name -> environment.text(name).isPresent())
            .findFirst();
    if (given.isEmpty()) {
      return Optional.empty();
    }
    String host =
        environment
            .text("SMTP_HOST")
            .orElseThrow(() -> Environment.missing("SMTP_HOST", given.get()));
    if (!host.matches("[\\w.-]+|[0-9a-fA-F:]*:[0-9a-fA-F:]*:[0-9a-fA-F:]*")) {
      throw Environment.malformed("SMTP_HOST", "expected.smtp.host");
    }
    int port = environment.number("SMTP_PORT", 1, 65_535, 587);
    Optional<Login> login = login(environment);
    String from =
        environment
            .text("SMTP_FROM")
            .or(() -> login.map(Login::user).filter(user -> user.contains("@")))
            .orElseThrow(() -> Environment.missing("SMTP_FROM", "SMTP_HOST"));
    Matcher named = NAMED.matcher(from);
    String address = named.matches() ? named.group(3).strip() : from;
    Email fromAddress =
        Email.parse(address)
            .orElseThrow(() -> Environment.malformed("SMTP_FROM", "expected.smtp.from"));
    return Optional.of(
        new SmtpSettings(
            host,
            port,
            tls(environment, port, login.isPresent()),
            login,
            named.matches() ? nameIn(named) : "",
            fromAddress,
            environment.parsed("SMTP_CA_FILE", SmtpSettings::readableFile, "expected.smtp.ca_file"),
            environment.number("SMTP_PER_MINUTE", 1, 60_000, 60)));
  }

  private static String nameIn(Matcher named) {
    String quoted = named.group(1);
    return PlainText.line(
        quoted == null ? named.group(2) : quoted.replaceAll("\\\\(.)", "$1"), 200);
  }

  private static Optional<Login> login(Environment environment) {
    Optional<String> user = environment.text("SMTP_USER");
    Optional<Secret> password = environment.text("SMTP_PASS").map(Secret::new);
    if (user.isEmpty() && password.isPresent()) {
      throw Environment.missing("SMTP_USER", "SMTP_PASS");
    }
    return user.map(
        name ->
            new Login(
                name, password.orElseThrow(() -> Environment.missing("SMTP_PASS", "SMTP_USER"))));
  }

  private static Tls tls(Environment environment, int port, boolean hasPassword) {
    Tls tls =
        environment
            .parsed(
                "SMTP_TLS", text -> Tls.valueOf(text.toUpperCase(Locale.ROOT)), "expected.smtp.tls")
            .orElse(port == 465 ? Tls.IMPLICIT : hasPassword ? Tls.STARTTLS : Tls.OPTIONAL);
    if (hasPassword && (tls == Tls.OPTIONAL || tls == Tls.NONE)) {
      throw Environment.malformed("SMTP_TLS", "expected.smtp.tls_for_password");
    }
    return tls;
  }

  private static Path readableFile(String text) {
    Path file = Path.of(text).toAbsolutePath();
    if (!Files.isReadable(file)) {
      throw new IllegalArgumentException();
    }
    return file;
  }
}
