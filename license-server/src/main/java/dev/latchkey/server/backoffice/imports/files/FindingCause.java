package dev.latchkey.server.backoffice.imports.files;

/** Why something is reported. Its message is {@code import.cause.<name>}. */
public enum FindingCause {
  // The file, from this point on, cannot be read.
  EMPTY_FILE,
  FILE_TOO_LARGE,
  TOO_MANY_ROWS,
  ROW_TOO_LONG,
  ENCODING_UNCLEAR,
  OLD_EXCEL,
  BROKEN_WORKBOOK,
  WORKBOOK_TOO_LARGE,
  NO_HEADER,
  COLUMN_TWICE,
  BROKEN_QUOTES,
  BROKEN_JSON,
  STOPPED,
  // One row is left out.
  NOT_AN_OBJECT,
  EXTRA_CELLS,
  MISSING,
  NOT_TEXT,
  BECAME_NUMBER,
  BAD_CODE,
  BAD_EMAIL,
  BAD_ORDER_NO,
  BAD_AMOUNT,
  BAD_STATUS,
  BAD_SEATS,
  BAD_DEVICES,
  BAD_DATE,
  DATE_AMBIGUOUS,
  PRODUCT_UNKNOWN,
  PRODUCT_AMBIGUOUS,
  UNPAID_WITH_CODE,
  CODE_REPEATED,
  ORDER_REPEATED,
  CODE_TAKEN,
  OTHER_CODE,
  NUMBER_TAKEN,
  REFUNDED_SINCE,
  CHANGED_MEANWHILE,
  // Notes: nothing that was recognised is left out.
  READ_AS_GBK,
  COLUMNS_IGNORED,
  SHEET_IGNORED,
  PAID_WITHOUT_CODE,
  SEATS_RAISED;

  public boolean isNote() {
    return compareTo(READ_AS_GBK) >= 0;
  }
}
