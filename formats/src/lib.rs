//! Readers and writers of elevation file formats.
