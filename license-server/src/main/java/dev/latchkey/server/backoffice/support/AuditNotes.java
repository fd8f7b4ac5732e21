package dev.latchkey.server.backoffice.support;

import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.services.staff.AuditLog;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Words an audit entry for people. Earlier releases stored raw text such as {@code made=true}, and
 * the log is never rewritten, so their forms are read here. Any other text stays as it is.
 */
public final class AuditNotes {
  private static final Pattern FILTER = Pattern.compile("(\\w+)=([^&]*)");

  /** One shape of the detail of some actions. */
  private record Form(
      Pattern actions, Pattern detail, BiFunction<MatchResult, Texts, String> words) {}

  private static final List<Form> FORMS =
      List.of(
          form(
              "refund_settle", "\\S+ made=(true|false)", (m, t) -> t.of("stored.made", m.group(1))),
          form("sales", "open=(true|false)", (m, t) -> t.of("stored.open", m.group(1))),
          form(
              "product",
              "(.*) onSale=(true|false)",
              (m, t) -> t.of("stored.on_sale", m.group(2), m.group(1))),
          form(
              "unit",
              "freePerWeek=(\\d+|null) metered=(true|false|null)",
              (m, t) ->
                  t.get("stored.free", m.group(1).replace("null", "0"))
                      + (m.group(2).equals("null")
                          ? ""
                          : " " + t.of("stored.metered", m.group(2)))),
          form(
              "meter",
              "Rate\\[credits=(\\d+), per=(\\d+|null)] (user|owner|user_or_owner|nobody)",
              (m, t) ->
                  t.format(
                      m.group(2).equals("null") ? "stored.rate_call" : "stored.rate",
                      List.of(m.group(1), t.of("stored.payer", m.group(3)), m.group(2)))),
          form(
              "wallet_adjust",
              "(-?)(\\d+) (\\S+) (.*)",
              (m, t) ->
                  t.format(
                      m.group(1).isEmpty() ? "stored.added" : "stored.removed",
                      List.of(m.group(2), m.group(3), m.group(4)))),
          form(
              "refund",
              "(\\d[\\d.]*) (.*)",
              (m, t) -> t.format("note.refund", List.of(m.group(1), m.group(2)))),
          form(
              "license_issue",
              "(\\d+) × (\\S+) ?(.*)",
              (m, t) -> t.format("stored.issued", List.of(m.group(1), m.group(2), m.group(3)))),
          form(
              "staff_add|staff_change",
              "(owner|support|finance)? ?(?:disabled=(true|false))?",
              (m, t) ->
                  (m.group(1) == null ? "" : t.get("stored.role", t.of("role", m.group(1))) + " ")
                      + (m.group(2) == null ? "" : t.of("stored.disabled", m.group(2)))),
          form(
              "key_add",
              "(.*) \\[([a-z, ]+)]",
              (m, t) -> t.format("stored.key", List.of(m.group(1), scopes(m.group(2), t)))),
          form(
              "webhook_change",
              "(\\S+) (on|off|gone)",
              (m, t) -> m.group(1) + " · " + t.of("webhook.state", m.group(2))),
          form("webhook_replay|job_run_again", "\\S+", (m, t) -> ""),
          form("subscription_cancel|subscription_resume", "SA\\S+ ?(.*)", (m, t) -> m.group(1)),
          form("import", "(.*) \\(dryRun\\)", (m, t) -> t.get("stored.dry_run", m.group(1))),
          form("settings", "[A-Z][A-Z0-9_]+=.*", (m, t) -> settings(m.group(), t)),
          form("export_orders", "\\w+=.*", (m, t) -> filters(m.group(), t)),
          form(
              "export_figures",
              "finance-by-\\w+-([\\d-]{10})-to-([\\d-]{10})",
              (m, t) -> t.format("stored.days", List.of(m.group(1), m.group(2)))));

  private AuditNotes() {}

  public static String detailOf(AuditLog.Entry entry, Texts texts) {
    if (entry.words() == null) {
      for (Form form : FORMS) {
        Matcher detail = form.detail().matcher(entry.detail());
        if (form.actions().matcher(entry.action()).matches() && detail.matches()) {
          return form.words().apply(detail, texts).strip();
        }
      }
    }
    return entry.detailIn(texts).strip();
  }

  /** The record's id, or words where the entry names a kind of thing. */
  public static String targetOf(AuditLog.Entry entry, Texts texts) {
    String family =
        switch (entry.action()) {
          case "notice_dismiss" -> "verdict.";
          case "settings" -> "settings.";
          case "export_orders",
              "export_figures",
              "export_invoices",
              "storefront_look",
              "storefront_logo",
              "storefront_logo_remove" ->
              "nav.";
          case "storefront_legal", "storefront_legal_withdraw" -> "legal.title.";
          case "mail_words" -> "mail.kind.";
          default -> null;
        };
    return family == null ? entry.target() : named(family, entry.target(), texts);
  }

  public static String actorOf(AuditLog.Entry entry, Texts texts) {
    return entry.actor().equals("ADMIN_TOKEN") ? texts.get("stored.admin_token") : entry.actor();
  }

  private static Form form(
      String actions, String detail, BiFunction<MatchResult, Texts, String> words) {
    return new Form(Pattern.compile(actions), Pattern.compile(detail), words);
  }

  private static String scopes(String names, Texts texts) {
    return Stream.of(names.split(", "))
        .map(name -> named("scope.", name, texts))
        .collect(Collectors.joining(" · "));
  }

  private static String settings(String pairs, Texts texts) {
    return Stream.of(pairs.split(" (?=[A-Z][A-Z0-9_]+=)"))
        .map(pair -> pair.split("=", 2))
        .map(
            pair ->
                texts.format("stored.value", List.of(named("setting.", pair[0], texts), pair[1])))
        .collect(Collectors.joining(" · "));
  }

  private static String filters(String query, Texts texts) {
    return FILTER
        .matcher(query)
        .results()
        .map(
            pair ->
                texts.format(
                    "stored.value",
                    List.of(
                        named("stored.filter.", pair.group(1), texts),
                        switch (pair.group(1)) {
                          case "status" -> named("state.", pair.group(2), texts);
                          case "gateway" -> new PaymentNames(texts).gateway(decoded(pair.group(2)));
                          default -> decoded(pair.group(2));
                        })))
        .collect(Collectors.joining(" · "));
  }

  /** A long note was cut, perhaps in the middle of an escape. */
  private static String decoded(String value) {
    return URLDecoder.decode(
        value.replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
  }

  private static String named(String family, String name, Texts texts) {
    return texts.has(family + name) ? texts.get(family + name) : name;
  }
}
