package dev.latchkey.server.sales.storefront;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.AppId;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * What the owner has written about an app.
 *
 * @param app the app
 * @param version for conditional writes
 * @param name what buyers call it
 * @param tagline one line under the name
 * @param description in Markdown
 * @param pictures in the order shown
 */
public record AppPage(
    @BsonId AppId app,
    long version,
    @Nullable Translations name,
    @Nullable Translations tagline,
    @Nullable Translations description,
    List<Picture> pictures) {

  public static AppPage blank(AppId app) {
    return new AppPage(app, 0, null, null, null, List.of());
  }

  /** Without a name, {@code photo-tool} is called "Photo tool". */
  public String nameIn(Texts texts) {
    String id = app.value().replaceAll("[-_]", " ");
    return name != null || id.isEmpty()
        ? (name == null ? id : texts.of(name))
        : Character.toUpperCase(id.charAt(0)) + id.substring(1);
  }
}
