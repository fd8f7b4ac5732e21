package dev.latchkey.server.backoffice.mail;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.Filters;
import com.tngtech.archunit.core.domain.JavaConstructorCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.latchkey.server.harness.BuyerTest;
import dev.latchkey.server.harness.Received;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.services.mail.MailContent;
import dev.latchkey.server.services.mail.MailDispatcher;
import dev.latchkey.server.services.mail.MailFrame;
import dev.latchkey.server.services.mail.Outbox;
import dev.latchkey.server.services.mail.wording.MailType;
import dev.latchkey.server.services.mail.wording.Wording;
import dev.latchkey.server.services.mail.wording.WordsKey;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class MailWordsTest extends BuyerTest {
  private static final String WORDS = "/api/v1/admin/mail-words/";
  private static final String MARKUP = "<b>Hi</b> & {mail.vendor} <!--end-->";

  @Inject Database database;

  @AfterEach
  void forgetTheWords() {
    database.collection("mail_wording", Wording.class).deleteMany(Filters.empty());
  }

  @Test
  void aMailHasTheWordsOfItsKindAndLanguageAsText() {
    save("license/en", MARKUP + "\r\nSecond line", "");
    save("license/zh", "您好", "再见");
    save("all/en", "Dear buyer,", "Yours, Ann");

    String code = buy();
    Received mail = awaitMailAbout("activation code");
    assertThat(mail.text().replace("\r", "")).startsWith(MARKUP + "\nSecond line\n\nThank you");
    assertThat(mail.text())
        .containsSubsequence(code, "Yours, Ann", "/portal", "/offline", "/recover", "/receipt")
        .doesNotContain("Dear", "您好");
    Document html = Jsoup.parse(mail.html());
    assertThat(html.body().text()).containsSubsequence(MARKUP + " Second line", code, "Yours, Ann");
    assertThat(html.select("b")).isEmpty();
    assertThat(html.select("a[href$=/portal], a[href$=/offline], a[href*=/receipt]")).hasSize(3);

    askForCode(email);
    assertThat(awaitMailAbout("sign-in").text()).startsWith("Dear buyer,").contains("Yours, Ann");
  }

  @Test
  void everyKindHasAPageAndAPreviewThatSavesNothing() {
    Http owner = staff("owner").http();
    assertThat(page(owner, "/console/storefront/mail").select("#mail-kinds a"))
        .hasSize(MailType.values().length + 1);

    for (WordsKey key : WordsKey.every()) {
      assertThat(page(owner, "/console/storefront/mail/" + key.name()).select(".mail-words form"))
          .hasSameSizeAs(Lang.installed());
      for (Lang lang : Lang.installed()) {
        Reply mail =
            owner
                .post(
                    WORDS + key.name() + "/" + lang.code() + "/preview",
                    Map.of("opening", MARKUP, "closing", "Bye"))
                .expect(200);
        assertThat(mail.text("text")).startsWith(MARKUP).contains("\n\nBye\n\n");
        assertThat(Jsoup.parse(mail.text("html")).body().text()).containsSubsequence(MARKUP, "Bye");
      }
    }
    assertThat(admin.get("/api/v1/admin/mail-words").expect(200).body())
        .contains("sign_in")
        .doesNotContain("Bye");
  }

  @Test
  void thePreviewIsTheMailThatIsSent() {
    save("sign_in/en", "Hello", "Bye");
    buy();
    askForCode(email);
    String code = mailedCode();

    Received sent = awaitMailAbout("sign-in");
    Reply shown =
        admin.post(WORDS + "sign_in/en/preview", Map.of("opening", "Hello", "closing", "Bye"));
    assertThat(sent.subject()).isEqualTo(shown.text("subject"));
    assertThat(sent.html().replace(code, "12345678"))
        .isEqualToIgnoringWhitespace(shown.text("html"));
  }

  /** The frame asks for a {@link MailType}, so a mail cannot be written without naming its kind. */
  @Test
  void noMailGoesPastTheFrame() {
    noClasses()
        .that()
        // The others add a link, unseal a queued mail, and write the owner's test mail.
        .doNotBelongToAnyOf(MailFrame.class, MailContent.class, Outbox.class, MailDispatcher.class)
        .should()
        .callConstructorWhere(
            describe(
                "makes a mail",
                (JavaConstructorCall call) ->
                    call.getTargetOwner().isEquivalentTo(MailContent.class)))
        .check(new ClassFileImporter().importPath("target/classes"));
  }

  @Test
  void anOlderTabAndTooManyWordsChangeNothing() {
    Http olderTab = admin.with("If-Match", save("refund/en", "First", "").text("revision"));
    olderTab.put(WORDS + "refund/en", Map.of("opening", "Second")).expect(200);

    assertThat(olderTab.put(WORDS + "refund/en", Map.of("opening", "Third")).outcome())
        .isEqualTo("412 edit_conflict");
    Reply tooLong =
        admin.put(WORDS + "refund/en", Map.of("closing", "字".repeat(1_001))).expect(400);
    assertThat(tooLong.text("field")).isEqualTo("closing");
    assertThat(tooLong.text("hint")).isEqualTo("Use at most 1000 characters. This text has 1001.");
    admin.put(WORDS + "refunds/en", Map.of()).expect(404);
    admin.put(WORDS + "refund/xx", Map.of()).expect(404);

    assertThat(
            page(staff("owner").http(), "/console/storefront/mail/refund")
                .select("#words-en textarea")
                .eachText())
        .containsExactly("Second");
    assertThat(admin.get("/api/v1/admin/audit?target=refund").body())
        .contains("Set the words of “Refund” in English");
  }

  private Reply save(String kindAndLanguage, String opening, String closing) {
    return admin
        .put(WORDS + kindAndLanguage, Map.of("opening", opening, "closing", closing))
        .expect(200);
  }
}
