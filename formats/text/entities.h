/* The entities of HTML 4, such as &uuml;, which GML uses and which stray into XML. */
#ifndef MINT_FORMATS_TEXT_ENTITIES_H
#define MINT_FORMATS_TEXT_ENTITIES_H

/* " quot=22 amp=26 ... ": each name and its character in hexadecimal, between spaces. */
extern const char named_entities[];

/* Replaces &uuml; &#252; and &#xfc; by their characters, in place. What is unknown stays. */
void decode_entities(char *text);

#endif
