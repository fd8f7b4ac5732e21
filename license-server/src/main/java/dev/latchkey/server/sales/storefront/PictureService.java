package dev.latchkey.server.sales.storefront;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.sales.catalog.AppId;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds and removes the logo and apps' pictures. A file is stored before a document names it. */
@Singleton
public final class PictureService {
  /** Every page loads it. */
  public static final int MAX_LOGO_BYTES = 512 * 1_024;

  private final StorefrontRepository stored;
  private final StorefrontService changes;
  private final PictureFiles files;

  PictureService(StorefrontRepository stored, StorefrontService changes, PictureFiles files) {
    this.stored = stored;
    this.changes = changes;
    this.files = files;
  }

  public Picture setLogo(byte[] content) {
    if (content.length > MAX_LOGO_BYTES) {
      throw Refusal.because(ErrorCode.REQUEST_TOO_LARGE, "picture.logo_too_large").at("file");
    }
    Picture logo = files.write(content, stored.branding().pictures());
    replaceLogo(logo);
    return logo;
  }

  public void removeLogo() {
    replaceLogo(null);
  }

  private void replaceLogo(@Nullable Picture logo) {
    changes.editBranding(branding -> branding.withLogo(logo)).pictures().stream()
        .filter(old -> !old.equals(logo))
        .forEach(files::discard);
  }

  /** After the others, unless the page has it already. */
  public Picture add(AppId app, byte[] content) {
    List<Picture> known = changes.appPage(app).pictures();
    Picture picture = files.write(content, known);
    if (known.contains(picture)) {
      return picture;
    }
    try {
      changes.editAppPage(
          app,
          page -> {
            if (page.pictures().size() >= AppPage.MAX_PICTURES) {
              throw Refusal.invalid("picture_count", AppPage.MAX_PICTURES).at("file");
            }
            return page.withPictures(Stream.concat(page.pictures().stream(), Stream.of(picture)));
          });
    } catch (Refusal full) {
      // After any other failure the database may have taken the change, so the file stays.
      files.discard(picture);
      throw full;
    }
    return picture;
  }

  public Picture describe(AppId app, String id, @Nullable Translations alt) {
    AppPage before =
        changes.editAppPage(
            app,
            page -> {
              Picture chosen = pictureOf(page, id);
              return page.withPictures(
                  page.pictures().stream()
                      .map(each -> each.equals(chosen) ? each.describedAs(alt) : each));
            });
    return pictureOf(before, id).describedAs(alt);
  }

  /** Takes the ids of all the page's pictures. */
  public void reorder(AppId app, List<String> ids) {
    changes.editAppPage(
        app,
        page -> {
          if (ids.size() != page.pictures().size()
              || !page.pictures().stream().allMatch(each -> ids.contains(each.file().value()))) {
            throw Refusal.invalid("picture_order");
          }
          return page.withPictures(ids.stream().map(id -> pictureOf(page, id)));
        });
  }

  public void remove(AppId app, String id) {
    AppPage before =
        changes.editAppPage(
            app,
            page -> {
              Picture chosen = pictureOf(page, id);
              return page.withPictures(
                  page.pictures().stream().filter(Predicate.not(chosen::equals)));
            });
    files.discard(pictureOf(before, id));
  }

  private static Picture pictureOf(AppPage page, String id) {
    return page.picture(id)
        .orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "picture.unknown"));
  }
}
