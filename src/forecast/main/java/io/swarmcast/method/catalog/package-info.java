/** The catalogue that turns a name and settings into a method. New ones are listed here. */
@NullMarked
package io.swarmcast.method.catalog;

import org.jspecify.annotations.NullMarked;
