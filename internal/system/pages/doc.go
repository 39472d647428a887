// Package pages allocates large slices that are about to be filled. With small pages each 4 KB
// takes a fault, which in a virtual machine costs more than computing the pixels that fill it.
package pages
