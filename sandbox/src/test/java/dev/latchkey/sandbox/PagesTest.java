package dev.latchkey.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.sandbox.epay.PayMethod;
import dev.latchkey.sandbox.epay.Refusal;
import dev.latchkey.sandbox.epay.RunningSandbox;
import dev.latchkey.sandbox.web.Fields;
import dev.latchkey.sandbox.web.Loopback;
import dev.latchkey.sandbox.web.Reply;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import java.io.IOException;
import java.util.Locale;
import java.util.Properties;
import java.util.ResourceBundle;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PagesTest extends RunningSandbox {
  private static final String MARKUP = "<script>alert(\"码\")</script>";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "?lang=zh | lang=en      | en                   | zh",
        "?lang=fr | a=b; lang=zh | en                   | zh",
        "''       | slang=en     | fr,en;q=.5,zh-CN;q=1 | zh",
        "''       | lang=fr      | zh;q=0               | en",
        "''       | a=b          | -;;                  | en"
      })
  void picksTheLanguageByLinkThenCookieThenBrowser(
      String query, String cookie, String accepted, String expected) throws Exception {
    Document page = page(get("device" + query, "Cookie", cookie, "Accept-Language", accepted));
    assertThat(page.expectFirst("html").attr("lang")).isEqualTo(expected);
  }

  @Test
  void hasEveryTextInBothLanguages() {
    ResourceBundle english =
        ResourceBundle.getBundle("dev.latchkey.sandbox.web.messages", Locale.ENGLISH);
    assertThat(
            ResourceBundle.getBundle("dev.latchkey.sandbox.web.messages", Locale.CHINESE).keySet())
        .isEqualTo(english.keySet());
    assertThat(Refusal.Reason.values())
        .allMatch(reason -> english.containsKey("refusal." + reason));
    assertThat(PayMethod.values()).allMatch(method -> english.containsKey("method." + method));
  }

  @Test
  void listsMailNewestFirstWhoeverItIsFor() throws Exception {
    send("b@example.com", "First");
    send("a@example.com", "Second");
    send("b@example.com", "激活码");

    JsonNode json = new ObjectMapper().readTree(get("mailbox.json").body());
    assertThat(json.findValuesAsText("subject")).containsExactly("激活码", "Second", "First");
    assertThat(json.get(1).get("to").asText()).isEqualTo("a@example.com");
    assertThat(json.get(1).get("text").asText()).isEqualTo(MARKUP);
    assertThat(sandbox.mail().get(0).getSubject()).isEqualTo("First");
  }

  @Test
  void keepsAMailsMarkupInsideAFrameWithoutScripts() throws Exception {
    send("a@example.com", MARKUP);

    Element letter = page(get("mailbox")).expectFirst(".letter");
    assertThat(letter.select("script")).isEmpty();
    assertThat(letter.select("h2, pre").eachText()).containsExactly(MARKUP, MARKUP);
    Element frame = letter.expectFirst("iframe[sandbox]");
    assertThat(frame.attr("srcdoc")).endsWith(MARKUP);
    assertThat(frame.attr("sandbox")).doesNotContain("allow-scripts", "allow-same-origin");
  }

  @Test
  void activatesAndDeactivatesAsASecondComputer() throws Exception {
    assertThat(outcome("activate", " ABCD ")).startsWith("Activated");
    assertThat(outcome("deactivate", "ABCD")).startsWith("Deactivated");

    assertThat(heard)
        .extracting(call -> call.url().getPath())
        .containsExactly("/api/v1/licenses/activate", "/api/v1/licenses/deactivate");
    assertThat(heard.get(0).body())
        .isEqualToIgnoringWhitespace(
            """
            {"app": "finder", "key": "ABCD",
             "device": {"id": "sandbox-second-computer", "name": "Sandbox second computer"}}
            """);
  }

  @Test
  void showsTheServersRefusalInTheVisitorsLanguage() throws Exception {
    script.add(Reply.text(409, "{\"code\":\"seats\",\"detail\":\"<b>名额已满</b>\"}"));
    Document page = page(post("device?lang=zh", Fields.NONE.with("code", MARKUP)));

    assertThat(heard.get(0).language()).isEqualTo("zh");
    assertThat(page.expectFirst("#outcome:not(.accepted)").text()).isEqualTo("<b>名额已满</b>");
    assertThat(page.expectFirst("#code").val()).isEqualTo(MARKUP);
  }

  @Test
  void explainsAFailureThatHasNoDetail() throws Exception {
    script.add(Reply.text(502, "<h1>Bad gateway</h1>"));
    assertThat(outcome("activate", "ABCD")).contains("HTTP 502");
    assertThat(outcome("activate", " ")).startsWith("Paste");
  }

  @Test
  void takesAnotherPortAndAnotherKeyBesideARunningSandbox() throws Exception {
    var options = new Sandbox.Options(sandbox.url().getPort(), shop, "finder");
    try (Sandbox second = Sandbox.start(options);
        Sandbox third = Sandbox.start(options)) {
      assertThat(second.url()).isNotEqualTo(sandbox.url());
      assertThat(get(second.url() + "mailbox.json").body()).isEqualTo("[]");
      assertThat(second.gateway().key()).isNotEqualTo(third.gateway().key());
    }
  }

  private String outcome(String verb, String code) throws IOException {
    Fields form = Fields.NONE.with("verb", verb).with("code", code);
    return page(post("device", form)).expectFirst("#outcome").text();
  }

  private void send(String to, String subject) throws MessagingException {
    Properties smtp = new Properties();
    smtp.setProperty("mail.smtp.host", Loopback.ADDRESS);
    smtp.setProperty("mail.smtp.port", Integer.toString(sandbox.smtpPort()));
    MimeMessage mail = new MimeMessage(Session.getInstance(smtp));
    mail.setFrom("shop@example.com");
    mail.setRecipients(Message.RecipientType.TO, to);
    mail.setSubject(subject, "UTF-8");
    mail.setContent(new MimeMultipart("alternative", part("plain"), part("html")));
    Transport.send(mail);
  }

  private static MimeBodyPart part(String subtype) throws MessagingException {
    MimeBodyPart part = new MimeBodyPart();
    part.setText(MARKUP, "UTF-8", subtype);
    return part;
  }
}
