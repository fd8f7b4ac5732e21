package dev.latchkey.sandbox;

import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.Part;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeUtility;
import java.io.IOException;
import java.util.Objects;

/** A mail, decoded for reading. Whatever the mail lacks is empty. */
record ReceivedMail(String to, String subject, String text, String html) {
  static ReceivedMail of(MimeMessage message) {
    try {
      return new ReceivedMail(
          MimeUtility.decodeText(Objects.requireNonNullElse(message.getHeader("To", ", "), "")),
          Objects.requireNonNullElse(message.getSubject(), ""),
          body(message, "text/plain"),
          body(message, "text/html"));
    } catch (MessagingException | IOException e) {
      // One broken mail must not hide the others.
      return new ReceivedMail("", "", e.toString(), "");
    }
  }

  private static String body(Part part, String mediaType) throws MessagingException, IOException {
    if (Part.ATTACHMENT.equalsIgnoreCase(part.getDisposition())) {
      return "";
    }
    Object content = part.getContent();
    if (content instanceof Multipart parts) {
      for (int i = 0; i < parts.getCount(); i++) {
        String body = body(parts.getBodyPart(i), mediaType);
        if (!body.isEmpty()) {
          return body;
        }
      }
    }
    return part.isMimeType(mediaType) && content instanceof String body ? body : "";
  }
}
