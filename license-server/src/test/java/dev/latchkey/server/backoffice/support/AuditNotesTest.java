package dev.latchkey.server.backoffice.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.services.staff.AuditLog;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuditNotesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          refund_settle | 7f3a-1 made=true | The refund went through.
          sales | open=false | Sales were stopped.
          product | ¥99.00 USD 15.00 onSale=true | It is on sale for ¥99.00 USD 15.00.
          unit | freePerWeek=20 metered=false | 20 are free each week. Use is not charged.
          unit | freePerWeek=null metered=null | 0 are free each week.
          meter | Rate[credits=5, per=null] user | The rate is 5 for each call. The user pays.
          meter | Rate[credits=1, per=1000] nobody | The rate is 1 for each 1000. Nobody pays.
          wallet_adjust | -5 pages by mistake | 5 pages were removed. Reason: by mistake
          refund | 9.90 sorry | The amount was 9.90. Reason: sorry
          license_issue | 3 × pro press | Codes for the product pro: 3. press
          staff_change | finance disabled=true | The role is Finance. The member is disabled.
          key_add | shop [metrics, refund] | The key “shop” has these permissions: Metrics · Refund
          webhook_change | example.com off | example.com · Off
          subscription_cancel | SA12-app-1 moved away | moved away
          import | a.csv (dryRun) | a.csv was only checked, and nothing was imported.
          settings | SMTP_PORT=25 SMTP_FROM=A <a@b.cn> | Port: 25 · Sender: A <a@b.cn>
          export_orders | status=paid&email=a%40b.cn% | State: Paid · Email: a@b.cn%
          export_figures | finance-by-day-2026-01-01-to-2026-01-31 | From 2026-01-01 to 2026-01-31.
          license_revoke | open=false | open=false
          """)
  void wordsWhatTheReleasedVersionStored(String action, String stored, String english) {
    AuditLog.Entry entry =
        new AuditLog.Entry("1", Instant.EPOCH, "a", "::1", action, "", stored, null, 200);

    assertThat(AuditNotes.detailOf(entry, new Texts(Lang.EN))).isEqualTo(english);
    assertThat(AuditNotes.detailOf(entry, new Texts(Lang.ZH)))
        .doesNotContain("{", "null", "true", "Rate[");
  }
}
