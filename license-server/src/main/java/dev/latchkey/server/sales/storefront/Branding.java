package dev.latchkey.server.sales.storefront;

import dev.latchkey.protocol.Translations;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * How the owner has dressed buyers' pages. A shop has one.
 *
 * @param id always {@link #ID}
 * @param version for conditional writes
 * @param logo replaces the one that {@code LATCHKEY_LOGO} names
 * @param accent the colour of buttons and links
 * @param footer in Markdown
 * @param icp the ICP filing number, as it was issued
 * @param police the number of the filing with the police (公安备案), as it was issued
 */
public record Branding(
    @BsonId String id,
    long version,
    @Nullable Picture logo,
    @Nullable Colour accent,
    @Nullable Translations footer,
    @Nullable String icp,
    @Nullable String police) {
  public static final String COLLECTION = "branding";
  static final String ID = "shop";
  static final Branding NONE = new Branding(ID, 0, null, null, null, null, null);

  private static final Pattern POLICE_CODE = Pattern.compile("(?<!\\d)\\d{14}(?!\\d)");

  /** The 14 digits by which the police look a filing up. */
  public static Optional<String> policeCodeIn(String number) {
    return POLICE_CODE.matcher(number).results().map(MatchResult::group).findFirst();
  }

  public List<Picture> pictures() {
    return logo == null ? List.of() : List.of(logo);
  }

  /** The next version. */
  public Branding with(
      @Nullable Colour accent,
      @Nullable Translations footer,
      @Nullable String icp,
      @Nullable String police) {
    return new Branding(id, version + 1, logo, accent, footer, icp, police);
  }

  Branding withLogo(@Nullable Picture other) {
    return new Branding(id, version + 1, other, accent, footer, icp, police);
  }
}
