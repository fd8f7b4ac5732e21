package dev.latchkey.server.services.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.server.platform.values.Email;
import java.util.Base64;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * Writes the headers that hold free text, by RFC 5322 and RFC 2047. The mail client would put a
 * Chinese name in a comment after the address, and lose every character beyond U+FFFF.
 */
final class MailHeaders {
  /** Keeps a line of one encoded word within 76 characters, after "Subject: " too. */
  private static final int BYTES_PER_WORD = 39;

  private static final String FOLD = "\r\n ";
  private static final Pattern ENCODED = Pattern.compile("=\\?[\\w-]+\\?[BbQq]\\?[\\w+/=!*-]+\\?=");

  private MailHeaders() {}

  static String subject(String text) {
    return isPlain(text) ? text : encoded(text);
  }

  /** A name that the operator has encoded already stays as it is. */
  static String sender(String name, Email address) {
    if (name.isEmpty()) {
      return address.value();
    }
    String phrase;
    if (ENCODED.matcher(name).matches()) {
      phrase = name;
    } else if (isPlain(name)) {
      phrase = '"' + name.replaceAll("[\"\\\\]", "\\\\$0") + '"';
    } else {
      phrase = encoded(name);
    }
    return phrase + " <" + address.value() + ">";
  }

  private static boolean isPlain(String text) {
    return text.matches("[ -~]*") && !text.contains("=?");
  }

  /** Each word must hold whole characters. */
  private static String encoded(String text) {
    StringJoiner words = new StringJoiner(FOLD);
    StringBuilder word = new StringBuilder();
    for (int character : text.codePoints().toArray()) {
      if ((word + Character.toString(character)).getBytes(UTF_8).length > BYTES_PER_WORD) {
        words.add(word(word));
        word.setLength(0);
      }
      word.appendCodePoint(character);
    }
    return words.add(word(word)).toString();
  }

  private static String word(CharSequence text) {
    return "=?UTF-8?B?"
        + Base64.getEncoder().encodeToString(text.toString().getBytes(UTF_8))
        + "?=";
  }
}
