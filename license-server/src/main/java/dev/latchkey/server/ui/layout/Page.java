package dev.latchkey.server.ui.layout;

import dev.latchkey.server.platform.i18n.Texts;
import org.jspecify.annotations.Nullable;

/**
 * What the frame of every page shows.
 *
 * @param t the messages in the visitor's language
 * @param base what links start with
 * @param vendor the shop's name
 * @param hasLogo whether {@code /logo} exists
 * @param support how to reach the vendor
 * @param otherLanguage the link to this page in the other language
 */
public record Page(
    Texts t,
    String base,
    String vendor,
    boolean hasLogo,
    @Nullable String support,
    String otherLanguage) {}
