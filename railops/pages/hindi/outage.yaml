# The printed reserve sheet
Issue a printed reserve PN sheet: छपी हुई आरक्षित PN शीट जारी करें
Printed reserve PN sheet is lost: छपी हुई आरक्षित PN शीट खो गई है
How many numbers: कितने नंबर
The new sheet replaces the old one at once: नई शीट तुरंत पुरानी शीट की जगह लेती है
Print it from the Outage page, and take the old one away: इसे "सर्वर बंद" पेज से छापें, और पुरानी शीट वापस ले लें
"Printed reserve sheet {n} issued: {count} numbers": "छपी हुई आरक्षित शीट {n} जारी हुई: {count} नंबर"
"Printed reserve sheet {n} is lost: {why}": "छपी हुई आरक्षित शीट {n} खो गई है: {*why}"
Ask the inspector for a new one: निरीक्षक से नई शीट माँगें
"{station} has no printed reserve sheet": "{station} के पास कोई छपी हुई आरक्षित शीट नहीं है"
PN {pn} was given after printed reserve sheet {n} was reported lost: PN {pn} छपी हुई आरक्षित शीट {n} के खोने की सूचना के बाद दिया गया
"PN {pn} is not on printed reserve sheet {n}: check it against the paper": "PN {pn} छपी हुई आरक्षित शीट {n} पर नहीं है: कागज़ से मिलान करें"
PN {pn} of printed reserve sheet {n} is already used, in entry {seq}: छपी हुई आरक्षित शीट {n} का PN {pn} प्रविष्टि {seq} में पहले ही इस्तेमाल हो चुका है
