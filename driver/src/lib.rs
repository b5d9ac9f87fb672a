//! A driver for SPI e-paper panels.
#![no_std]
