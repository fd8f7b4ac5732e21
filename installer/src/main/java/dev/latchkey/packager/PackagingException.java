package dev.latchkey.packager;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Something that whoever runs the build has to correct. It says so in English and then in every
 * other language that has messages, since a build machine's locale tells little about its reader.
 */
final class PackagingException extends RuntimeException {
  PackagingException(Message message, Object... arguments) {
    this("", locale -> message.in(locale, arguments));
  }

  PackagingException(String toolOutput, Function<Locale, String> message) {
    super(
        toolOutput
            + Stream.concat(Stream.of("en"), Stream.of(Locale.getISOLanguages()))
                .map(Locale::forLanguageTag)
                .map(message)
                .distinct()
                .collect(joining(" / ")));
  }
}
