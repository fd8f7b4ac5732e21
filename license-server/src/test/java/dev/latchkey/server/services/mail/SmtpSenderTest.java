package dev.latchkey.server.services.mail;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.latchkey.server.harness.Received;
import dev.latchkey.server.harness.SelfSigned;
import dev.latchkey.server.harness.SmtpFront;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.services.mail.MailFailure.Cause;
import io.vertx.core.Vertx;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmtpSenderTest {
  private static final String PASSWORD = "pa$$ word#1";

  @TempDir static Path folder;
  private static Vertx vertx;
  private static GreenMail greenMail;
  private static SSLContext tls;

  private final Map<String, String> settings = new HashMap<>();

  @BeforeAll
  static void start() throws Exception {
    vertx = Vertx.vertx();
    greenMail = new GreenMail(new ServerSetup(0, "127.0.0.1", "smtp").dynamicPort());
    greenMail.start();
    tls = SelfSigned.serving("ip:127.0.0.1", folder);
  }

  @AfterAll
  static void stop() {
    greenMail.stop();
    vertx.close().toCompletionStage().toCompletableFuture().join();
  }

  @BeforeEach
  void configure() throws Exception {
    greenMail.purgeEmailFromAllMailboxes();
    settings.putAll(
        Map.of(
            "SMTP_HOST",
            "127.0.0.1",
            "SMTP_USER",
            "shop@example.com",
            "SMTP_PASS",
            PASSWORD,
            "SMTP_CA_FILE",
            folder.resolve("ca.pem").toString()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void logsInAndSendsOnlyUnderTls(boolean implicit) throws Exception {
    settings.put("SMTP_TLS", implicit ? "implicit" : "");
    settings.put("SMTP_FROM", "文智搜 商店 <shop@example.com>");
    try (SmtpFront front = front(tls, implicit)) {
      assertThat(send(front)).isEmpty();
      assertThat(front.logins).containsExactly("\0shop@example.com\0" + PASSWORD);
      assertThat(front.inTheClear)
          .isEqualTo(implicit ? List.of() : List.of("EHLO example.com", "STARTTLS"));
    }
    assertThat(Received.of(greenMail.getReceivedMessages()[0]))
        .isEqualTo(
            new Received(
                "\"文智搜 商店\" <shop@example.com>",
                "buyer@example.com",
                "激活码 Bcc: x@example.com",
                "文本",
                "<p>网页</p>"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          文智搜 <shop@example.com>                  | 文智搜
          "Lin, Inc." <shop@example.com>            | Lin, Inc.
          Lin, Inc. (HK) <shop@example.com>         | Lin, Inc. (HK)
          "The \\"A\\\\B\\" Shop" <shop@example.com> | The "A\\B" Shop
          =?UTF-8?B?5paH5pm65pCc?= <shop@example.com> | 文智搜
          "𠮷野家, 文智搜软件（深圳）有限公司客户服务部 🍵" <shop@example.com> | 𠮷野家, 文智搜软件（深圳）有限公司客户服务部 🍵
          """)
  void theSenderIsOneNameBeforeOneAddress(String from, String name) throws Exception {
    settings.put("SMTP_FROM", from);
    MimeMessage mail = delivered("Code");

    assertThat(mail.getHeader("From")[0]).matches("\\p{ASCII}+\\s<shop@example\\.com>");
    assertThat(mail.getFrom()).hasSize(1);
    assertThat(((InternetAddress) mail.getFrom()[0]).getPersonal()).isEqualTo(name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "🍵 𠮷田的激活码",
        "a𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷𠮷 b",
        "Your code for =?UTF-8?Q?x?=",
        "Your code"
      })
  void aSubjectArrivesAsItWasWritten(String subject) throws Exception {
    MimeMessage mail = delivered(subject);

    assertThat(mail.getSubject()).isEqualTo(subject);
    assertThat(("Subject: " + mail.getHeader("Subject")[0]).lines())
        .allMatch(line -> line.matches("\\p{ASCII}{1,76}"));
  }

  @Test
  void port465MeansImplicitTls() {
    settings.put("SMTP_PORT", "465");
    assertThat(SmtpSettings.from(new Environment(settings)).orElseThrow().tls())
        .isEqualTo(SmtpSettings.Tls.IMPLICIT);
  }

  @Test
  void keepsThePasswordFromAServerWithoutTls() throws Exception {
    try (SmtpFront front = front(null, false)) {
      assertThat(send(front)).contains(Cause.TLS);
      assertThat(front.logins).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SMTP_CA_FILE, '', false",
    "SMTP_CA_FILE, '', true",
    "SMTP_HOST, localhost, false",
    "SMTP_HOST, localhost, true"
  })
  void keepsThePasswordFromAServerWithTheWrongCertificate(
      String setting, String value, boolean implicit) throws Exception {
    settings.put(setting, value);
    settings.put("SMTP_TLS", implicit ? "implicit" : "starttls");
    try (SmtpFront front = front(tls, implicit)) {
      assertThat(send(front)).contains(Cause.TLS);
      assertThat(front.logins).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "MAIL FROM, 501 mail from address must be same as authorization user, SENDER_REFUSED",
    "AUTH, 535 5.7.139 basic authentication is disabled, LOGIN_REFUSED",
    "DATA, 554 DT:SPM, THROTTLED",
    "RCPT, 550 Mailbox not found, RECIPIENT_REFUSED",
    "RCPT, 550 User not found: buyer@example.com, RECIPIENT_REFUSED",
    "RCPT, 550 5.1.1 <sender.limit@example.com>: User unknown in relay recipient table, RECIPIENT_REFUSED",
    "RCPT, 550 RP:TRC 163 gzsmtp1, THROTTLED",
    "RCPT, 550 Mailbox unavailable or access denied, OTHER",
    "RCPT, 550 Mailbox not found or access denied, OTHER",
    "RCPT, 552 5.2.2 Mailbox full, OTHER",
    "RCPT, 550 5.1.0 <shop@example.com>: Sender address rejected: User unknown, SENDER_REFUSED",
    "RCPT, 450 4.1.1 User unknown, THROTTLED",
    "MAIL FROM, 550 User not found, SENDER_REFUSED",
    "RCPT, 553 5.7.1 Sender address rejected: not owned by user, SENDER_REFUSED",
    "RCPT, 550 5.7.1 Access denied, OTHER",
    "RCPT, 550 Relaying denied, LOGIN_REFUSED",
    "RCPT, 450 Mailbox busy, THROTTLED"
  })
  void namesTheCauseOfARefusal(String command, String reply, Cause cause) throws Exception {
    try (SmtpFront front = front(tls, false)) {
      front.refuse(command, reply);
      assertThat(send(front)).contains(cause);
    }
  }

  @Test
  void namesAServerThatIsDown() throws Exception {
    SmtpFront front = front(tls, false);
    front.close();
    assertThat(send(front)).contains(Cause.UNREACHABLE);
  }

  private static SmtpFront front(SSLContext context, boolean implicit) throws IOException {
    return new SmtpFront(greenMail.getSmtp().getPort(), context, implicit);
  }

  private MimeMessage delivered(String subject) throws Exception {
    try (SmtpFront front = front(tls, false)) {
      assertThat(send(front, subject)).isEmpty();
    }
    return greenMail.getReceivedMessages()[0];
  }

  private Optional<Cause> send(SmtpFront front) throws InterruptedException {
    return send(front, "激活码\r\nBcc: x@example.com");
  }

  private Optional<Cause> send(SmtpFront front, String subject) throws InterruptedException {
    settings.put("SMTP_PORT", Integer.toString(front.port()));
    return new SmtpSender(vertx, SmtpSettings.from(new Environment(settings)).orElseThrow())
        .send("id", new Email("buyer@example.com"), new MailContent(subject, "文本", "<p>网页</p>"))
        .map(MailFailure::cause);
  }
}
