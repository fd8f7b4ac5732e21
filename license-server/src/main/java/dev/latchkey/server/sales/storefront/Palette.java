package dev.latchkey.server.sales.storefront;

/**
 * The five accent variables of shop.css, made from any colour so that text keeps its contrast.
 *
 * @param brand borders and marks
 * @param action the background of the main button
 * @param onAction its text
 * @param link text on any of the page's backgrounds
 * @param tint the background of what is chosen
 */
public record Palette(Colour brand, Colour action, Colour onAction, Colour link, Colour tint) {
  /** The accent of a shop whose owner has chosen none. */
  public static final Colour DEFAULT_ACCENT = new Colour("#2563eb");

  private static final Colour DARK_CARD = new Colour("#191f2a");

  /** A little beyond every background that a link can stand on, the tints included. */
  private static final Colour DARKEST_IN_LIGHT = new Colour("#e6e6e6");

  private static final Colour LIGHTEST_IN_DARK = new Colour("#3c3c3c");

  private static final double FOR_TEXT = 4.5;
  private static final double FOR_SHAPES = 3;

  /** A button dims under the pointer, and must still reach 4.5 then. */
  private static final double FOR_BUTTONS = 4.8;

  /** Keeps a nearly white button visible, and leaves a yellow one yellow. */
  private static final double FOR_PALE_BUTTONS = 1.35;

  public static Palette light(Colour accent) {
    return of(
        accent.standingOut(Colour.WHITE, FOR_SHAPES),
        accent.standingOut(Colour.WHITE, FOR_PALE_BUTTONS),
        accent.standingOut(DARKEST_IN_LIGHT, FOR_TEXT),
        Colour.WHITE.mixedWith(accent, 8));
  }

  public static Palette dark(Colour accent) {
    Colour visible = accent.standingOut(DARK_CARD, FOR_SHAPES);
    return of(
        visible,
        visible,
        accent.standingOut(LIGHTEST_IN_DARK, FOR_TEXT),
        DARK_CARD.mixedWith(accent, 12));
  }

  /** To be loaded after shop.css. */
  public static String stylesheet(Colour accent) {
    return light(accent).rule()
        + "\n@media screen and (prefers-color-scheme: dark) { "
        + dark(accent).rule()
        + " }\n";
  }

  /** A button gets white text if darkening it slightly is enough, and black text otherwise. */
  private static Palette of(Colour brand, Colour button, Colour link, Colour tint) {
    return button.contrastWith(Colour.WHITE) >= FOR_SHAPES
        ? new Palette(
            brand, button.standingOut(Colour.WHITE, FOR_BUTTONS), Colour.WHITE, link, tint)
        : new Palette(brand, button, Colour.BLACK, link, tint);
  }

  private String rule() {
    return ":root { --brand: %s; --action: %s; --on-action: %s; --link: %s; --tint: %s; }"
        .formatted(brand.value(), action.value(), onAction.value(), link.value(), tint.value());
  }
}
