/** 发票: buyers ask for one, and staff issue it elsewhere and attach the file. */
@NullMarked
package dev.latchkey.server.sales.invoices;

import org.jspecify.annotations.NullMarked;
