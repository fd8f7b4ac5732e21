package dev.latchkey.server.sales.storefront;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.AppId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * What the owner has written about an app.
 *
 * @param app the app
 * @param version for conditional writes; 0 until the page is first saved
 * @param name what buyers call it
 * @param tagline one line under the name
 * @param description in Markdown
 * @param features what buyers call the features of its products
 * @param pictures in the order shown
 */
public record AppPage(
    @BsonId AppId app,
    long version,
    @Nullable Translations name,
    @Nullable Translations tagline,
    @Nullable Translations description,
    List<FeatureName> features,
    List<Picture> pictures) {
  public static final String COLLECTION = "app_pages";
  public static final int MAX_PICTURES = 8;

  /** A list of these, because an id may hold a dot, which the name of a stored field should not. */
  public record FeatureName(String id, Translations name) {}

  static AppPage blank(AppId app) {
    return new AppPage(app, 0, null, null, null, List.of(), List.of());
  }

  /** Without a name, {@code photo-tool} is called "Photo tool". */
  public String nameIn(Texts texts) {
    if (name != null) {
      return texts.of(name);
    }
    String words = app.value().replaceAll("[-_]", " ");
    return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  /** Its id, unless the owner has named it. */
  public String featureName(String id, Texts texts) {
    return features.stream()
        .filter(each -> each.id().equals(id))
        .findFirst()
        .map(each -> texts.of(each.name()))
        .orElse(id);
  }

  public Optional<Picture> picture(String id) {
    return pictures.stream().filter(picture -> picture.file().value().equals(id)).findFirst();
  }

  /** The next version. */
  public AppPage with(
      @Nullable Translations name,
      @Nullable Translations tagline,
      @Nullable Translations description,
      List<FeatureName> features) {
    return new AppPage(app, version + 1, name, tagline, description, features, pictures);
  }

  AppPage withPictures(Stream<Picture> others) {
    return new AppPage(app, version + 1, name, tagline, description, features, others.toList());
  }
}
