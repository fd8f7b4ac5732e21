package dev.latchkey.server.goods.licenses.rules;

import static java.util.Objects.requireNonNull;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.sales.catalog.LicenseChange;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.ProductId;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a license that paid changes alter.
 *
 * @param productId its product
 * @param productName that product's name
 * @param terms that product's terms, as the license got them
 * @param seats how many devices may use it
 * @param term how long it works
 * @param updates which versions it covers
 * @param begun false for a code that waits for its first activation
 */
public record Coverage(
    ProductId productId,
    Translations productName,
    LicenseTerms terms,
    int seats,
    Span term,
    Span updates,
    boolean begun) {

  /** After so many units of a change that was paid on {@code day}. It applies no limit. */
  public Coverage after(LicenseChange change, int units, LocalDate day) {
    if (units == 0) {
      return this;
    }
    Coverage base = change.becomes() == null ? this : upgraded(change, day);
    return new Coverage(
        base.productId,
        base.productName,
        base.terms,
        base.seats + change.seats() * units,
        base.term.extended(change.term(), units, day),
        base.updates.extended(change.updates(), units, day),
        begun);
  }

  /** With whatever staff did to get from one coverage to the other. */
  Coverage editedLike(Coverage from, Coverage to) {
    return new Coverage(
        productId,
        productName,
        productId.equals(to.productId) ? terms.withFeatures(to.terms.features()) : terms,
        Math.max(1, Math.min(License.MAX_SEATS, seats + to.seats - from.seats)),
        term.editedLike(from.term, to.term),
        updates.editedLike(from.updates, to.updates),
        begun || (to.begun && !from.begun));
  }

  Coverage withFeaturesOf(ProductId product, List<String> features) {
    return productId.equals(product)
        ? new Coverage(
            productId, productName, terms.withFeatures(features), seats, term, updates, begun)
        : this;
  }

  Coverage begunOn(LocalDate day) {
    return new Coverage(
        productId, productName, terms, seats, term.begunOn(day), updates.begunOn(day), true);
  }

  /** Seats beyond those of the old product are kept on top of the new one's. */
  private Coverage upgraded(LicenseChange change, LocalDate day) {
    LicenseChange.Target target = requireNonNull(change.target());
    LicenseTerms next = target.terms();
    return new Coverage(
        requireNonNull(change.becomes()),
        target.name(),
        next,
        Math.max(1, seats - terms.seats() + next.seats()),
        converted(term, terms.term(), next.term(), change.term(), day),
        converted(updates, terms.updates(), next.updates(), change.updates(), day),
        begun);
  }

  /** An upgrade keeps an end, unless only one of the two products has such a limit. */
  private Span converted(
      Span span,
      @Nullable Period oldLength,
      @Nullable Period newLength,
      @Nullable Period added,
      LocalDate day) {
    if (oldLength != null) {
      return newLength == null ? Span.ENDLESS : span;
    }
    if (newLength == null || !span.isEndless()) {
      return span;
    }
    Span first = new Span(null, added == null ? newLength : Period.ZERO);
    return begun ? first.begunOn(day) : first;
  }
}
