package dev.latchkey.server.goods.jobs.documents;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EnumNames;

/** Why a file cannot be quoted. Each has a message that says what to do. */
public enum DocumentProblem {
  EMPTY,
  PDF,
  OLD_WORD,
  PASSWORD,
  DAMAGED,
  OTHER_FORMAT,
  /** Part of the text is a web page or another file inside the document. */
  EMBEDDED,
  ENCODING,
  TOO_MUCH_TEXT;

  Refusal refusal() {
    return Refusal.because(ErrorCode.DOCUMENT_UNREADABLE, "document." + EnumNames.name(this));
  }
}
