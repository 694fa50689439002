/** Who may do what: bearer tokens, their roles, and the keys for TLS. gRPC and HTTP share it. */
@NullMarked
package io.pickmix.access;

import org.jspecify.annotations.NullMarked;
