/** The sandbox's small web server and its pages. */
@NullMarked
package dev.latchkey.sandbox.web;

import org.jspecify.annotations.NullMarked;
