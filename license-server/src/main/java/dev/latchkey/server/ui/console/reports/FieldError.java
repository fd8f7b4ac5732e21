package dev.latchkey.server.ui.console.reports;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.ui.layout.PageFactory;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;

/** Why a filter was refused, in plain words. Its form shows it beside the field. */
public record FieldError(String field, String words) {
  public static final FieldError NONE = new FieldError("", "");

  /** A refusal that is about no field goes on to the error page. */
  static FieldError of(Refusal refusal, Texts texts) {
    return new FieldError(
        refusal.field().orElseThrow(() -> refusal), refusal.explainPlainly(texts));
  }

  public boolean isAt(String name) {
    return field.equals(name);
  }

  /** The page that holds the form. */
  public Response show(TemplateInstance page) {
    return PageFactory.html(equals(NONE) ? 200 : 400, page).build();
  }
}
