package dev.latchkey.server.sales.storefront;

import dev.latchkey.protocol.Translations;
import java.time.Instant;
import org.bson.codecs.pojo.annotations.BsonId;

/**
 * A published version of the terms, the privacy policy or the refund policy. Orders name it, so it
 * is never deleted.
 *
 * @param id its kind and version
 * @param text in Markdown
 * @param publishedAt when the owner saved it
 * @param withdrawn whether the owner took it out of the shop without publishing another
 */
public record LegalPage(
    @BsonId LegalPageId id, Translations text, Instant publishedAt, boolean withdrawn) {}
