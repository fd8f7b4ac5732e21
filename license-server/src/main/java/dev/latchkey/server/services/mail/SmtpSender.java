package dev.latchkey.server.services.mail;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.values.WebLink;
import io.vertx.core.Vertx;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.ext.mail.LoginOption;
import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.MailMessage;
import io.vertx.ext.mail.StartTLSOptions;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Hands one mail to the mail server. */
final class SmtpSender {
  static final Duration DEADLINE = Duration.ofSeconds(30);

  private final Vertx vertx;
  private final SmtpSettings settings;

  SmtpSender(Vertx vertx, SmtpSettings settings) {
    this.vertx = vertx;
    this.settings = settings;
  }

  /** Empty when the server accepted the mail. */
  Optional<MailFailure> send(String id, Email to, MailContent content) throws InterruptedException {
    MailMessage message =
        new MailMessage()
            .setFrom(settings.fromAddress().value())
            .setTo(to.value())
            .addHeader("From", MailHeaders.sender(settings.fromName(), settings.fromAddress()))
            .addHeader("Subject", MailHeaders.subject(PlainText.line(content.subject(), 300)))
            .setText(content.text())
            .setHtml(content.html())
            // The same on every attempt, so that a mailbox can drop a repeat after a crash.
            .addHeader(
                "Message-ID",
                "<" + WebLink.escape(id) + "@" + settings.fromAddress().domain() + ">")
            .addHeader("Auto-Submitted", "auto-generated");
    if (content.unsubscribe() != null) {
      message
          .addHeader("List-Unsubscribe", "<" + content.unsubscribe().toASCIIString() + ">")
          .addHeader("List-Unsubscribe-Post", "List-Unsubscribe=One-Click");
    }
    // A client for each mail, so that a connection which hangs is closed with it.
    MailClient client = MailClient.create(vertx, config());
    try {
      client
          .sendMail(message)
          .toCompletionStage()
          .toCompletableFuture()
          .get(DEADLINE.toSeconds(), TimeUnit.SECONDS);
      return Optional.empty();
    } catch (ExecutionException | TimeoutException e) {
      return Optional.of(MailFailure.of(requireNonNullElse(e.getCause(), e)));
    } finally {
      var unused = client.close();
    }
  }

  // Leave the host name verification algorithm unset: this client checks the name by default, and
  // stops checking once any algorithm is set.
  private MailConfig config() {
    MailConfig config =
        new MailConfig(settings.host(), settings.port())
            .setSsl(settings.tls() == SmtpSettings.Tls.IMPLICIT)
            .setStarttls(
                switch (settings.tls()) {
                  case STARTTLS -> StartTLSOptions.REQUIRED;
                  case OPTIONAL -> StartTLSOptions.OPTIONAL;
                  case IMPLICIT, NONE -> StartTLSOptions.DISABLED;
                })
            .setOwnHostname(settings.fromAddress().domain())
            .setConnectTimeout(10_000)
            .setKeepAlive(false)
            // One command at a time, so that a refusal belongs to the step that caused it.
            .setPipelining(false)
            .setLogin(LoginOption.DISABLED);
    settings
        .login()
        .ifPresent(
            login ->
                config
                    .setLogin(LoginOption.REQUIRED)
                    .setAuthMethods("PLAIN LOGIN")
                    .setUsername(login.user())
                    .setPassword(login.password().reveal()));
    settings
        .trustedCertificates()
        .ifPresent(
            file -> config.setTrustOptions(new PemTrustOptions().addCertPath(file.toString())));
    return config;
  }
}
