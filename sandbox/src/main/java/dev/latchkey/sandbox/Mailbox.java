package dev.latchkey.sandbox;

import com.icegreen.greenmail.configuration.GreenMailConfiguration;
import com.icegreen.greenmail.user.GreenMailUser;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.latchkey.sandbox.web.Loopback;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** A mail server that accepts everything and passes nothing on. */
final class Mailbox implements AutoCloseable {
  private static final long STARTUP_MILLIS = 300_000;

  private final GreenMail server;

  private Mailbox(GreenMail server) {
    this.server = server;
  }

  static Mailbox start() throws IOException {
    ServerSetup smtp = new ServerSetup(0, Loopback.ADDRESS, ServerSetup.PROTOCOL_SMTP);
    smtp.setServerStartupTimeout(STARTUP_MILLIS);
    GreenMail server = new SmtpService(smtp);
    server.withConfiguration(GreenMailConfiguration.aConfig().withDisabledAuthentication());
    try {
      server.start();
    } catch (IllegalStateException e) {
      server.stop();
      throw new IOException("The sandbox's mail server did not start", e);
    }
    // One inbox for all recipients keeps the mail in order of arrival.
    GreenMailUser everyone = server.setUser("everyone@sandbox.invalid", "");
    server.getUserManager().setMessageDeliveryHandler((message, recipient) -> everyone);
    return new Mailbox(server);
  }

  int smtpPort() {
    return server.getSmtp().getPort();
  }

  /** Copies, oldest first, since a message is not safe to share between threads. */
  synchronized List<MimeMessage> messages(int skipped) {
    return Arrays.stream(server.getReceivedMessages()).skip(skipped).map(Mailbox::copy).toList();
  }

  private static MimeMessage copy(MimeMessage message) {
    try {
      return new MimeMessage(message);
    } catch (MessagingException e) {
      throw new IllegalStateException("Cannot copy a received mail", e);
    }
  }

  @Override
  public void close() {
    server.stop();
  }
}
