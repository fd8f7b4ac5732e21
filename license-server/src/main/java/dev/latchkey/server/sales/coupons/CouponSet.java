package dev.latchkey.server.sales.coupons;

import java.time.Instant;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.codecs.pojo.annotations.BsonId;

/**
 * Coupons that were generated together. It is stored before them, so a retry makes the same ones.
 *
 * @param name how each of its codes begins
 * @param codes in the order of generation
 * @param terms those that each coupon began with
 * @param createdAt when it was first asked for
 */
public record CouponSet(
    @BsonId CouponCode name, List<CouponCode> codes, CouponTerms terms, Instant createdAt) {

  public static final int MAX_SIZE = 1_000;
  public static final int MAX_NAME_LENGTH = 32;

  /** None that looks like another. */
  private static final String ALPHABET = "23456789ABCDEFGHJKMNPQRSTVWXYZ";

  private static final int RANDOM_LENGTH = 10;

  public static CouponSet generate(
      CouponCode name, int count, CouponTerms terms, Instant now, RandomGenerator random) {
    List<CouponCode> codes =
        Stream.generate(
                () ->
                    random
                        .ints(RANDOM_LENGTH, 0, ALPHABET.length())
                        .mapToObj(index -> ALPHABET.substring(index, index + 1))
                        .collect(Collectors.joining("", name.value() + "-", "")))
            .distinct()
            .limit(count)
            .map(CouponCode::new)
            .toList();
    return new CouponSet(name, codes, terms, now);
  }

  List<Coupon> coupons() {
    return codes.stream()
        .map(code -> new Coupon(code, terms, true, name.value(), createdAt))
        .toList();
  }
}
