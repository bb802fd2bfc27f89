# The inspector's queries. Model-written: a railway must review it.
With the words: इन शब्दों के साथ
These are the numbers that the station gave, with those heard in exchange. Register entries has every PN.: ये स्टेशन के दिए नंबर हैं, और उनके बदले सुने गए नंबर। हर PN रजिस्टर की प्रविष्टियों में मिलेगा।
