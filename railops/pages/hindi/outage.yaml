# The printed reserve sheet
Issue a printed reserve PN sheet: छपी हुई आरक्षित PN शीट जारी करें
Printed reserve PN sheet is lost: छपी हुई आरक्षित PN शीट खो गई है
How many numbers: कितने नंबर
The new sheet replaces the old one at once: नई शीट तुरंत पुरानी शीट की जगह लेती है
Print it from the Outage page, and take the old one away: इसे "सर्वर बंद" पृष्ठ से छापें, और पुरानी शीट वापस ले लें
"Printed reserve sheet {n} issued: {count} numbers": "छपी हुई आरक्षित शीट {n} जारी हुई: {count} नंबर"
"Printed reserve sheet {n} is lost: {why}": "छपी हुई आरक्षित शीट {n} खो गई है: {*why}"
Ask the inspector for a new one: निरीक्षक से नई शीट माँगें
"{station} has no printed reserve sheet": "{station} के पास कोई छपी हुई आरक्षित शीट नहीं है"
PN {pn} was given after printed reserve sheet {n} was reported lost: PN {pn} छपी हुई आरक्षित शीट {n} के खोने की सूचना के बाद दिया गया
"PN {pn} is not on printed reserve sheet {n}: check it against the paper": "PN {pn} छपी हुई आरक्षित शीट {n} पर नहीं है: कागज़ से मिलान करें"
PN {pn} of printed reserve sheet {n} is already used, in entry {seq}: छपी हुई आरक्षित शीट {n} का PN {pn} प्रविष्टि {seq} में पहले ही इस्तेमाल हो चुका है

# The Outage page
Outage: सर्वर बंद
Be ready for an outage: सर्वर बंद होने की तैयारी रखें
Outage kit: सर्वर बंद होने की किट
Print the outage kit: किट छापें
Blank register pages, blank forms, and the checklist of each route: रजिस्टर के खाली पन्ने, खाली फ़ॉर्म, और हर रूट की जाँच-सूची
"Print it now: you cannot print it in an outage": "इसे अभी छाप लें: सर्वर बंद होने पर यह नहीं छपेगी"
Print it again when the layout or a form changes: लेआउट या कोई फ़ॉर्म बदलने पर इसे दोबारा छापें
Printed reserve PN sheet: छपी हुई आरक्षित PN शीट
Give these PNs only while RailOps does not answer: ये PN तभी दें जब RailOps जवाब न दे रहा हो
RailOps never gives them, and checks the PNs that you enter afterwards against them: RailOps ये नंबर कभी नहीं देता, और बाद में दर्ज किए गए PN का इनसे मिलान करता है
"Sheet {n}: at most {left} of its {size} numbers are left": "शीट {n}: इसके {size} में से अधिक से अधिक {left} नंबर बचे हैं"
The sheet is running out: शीट ख़त्म होने वाली है
Print the reserve sheet: आरक्षित शीट छापें
You can print it until {time}: आप इसे {time} तक छाप सकते हैं
The printed sheet is lost or has been seen: छपी हुई शीट खो गई है या किसी ने देख ली है
This station has no printed reserve sheet: इस स्टेशन के पास कोई छपी हुई आरक्षित शीट नहीं है
The inspector issues it: इसे निरीक्षक जारी करते हैं
Only the inspector can print a reserve sheet, and only just after issuing it: आरक्षित शीट केवल निरीक्षक छाप सकते हैं, और वह भी जारी करने के तुरंत बाद
This browser keeps the last known state until you sign out: आपके साइन आउट करने तक यह ब्राउज़र अंतिम ज्ञात स्थिति रखता है
In an outage, open the desk as usual to see it: सर्वर बंद होने पर इसे देखने के लिए डेस्क हमेशा की तरह खोलें
If the address of RailOps does not begin with HTTPS, that may not work: अगर RailOps का पता HTTPS से शुरू नहीं होता, तो हो सकता है ऐसा न हो
"Open this link now and bookmark it, to use in an outage:": "यह लिंक अभी खोलकर बुकमार्क कर लें, ताकि सर्वर बंद होने पर काम आए:"

# What to do
When RailOps does not answer: जब RailOps जवाब न दे
Note the time: समय लिख लें
Tell the stations on each side, and the controller, that you are working on paper: हर ओर के स्टेशन को और कंट्रोलर को बताएँ कि आप कागज़ पर काम कर रहे हैं
"Copy the last known state on to the register pages: trains in section, live papers, failures and restrictions": "अंतिम ज्ञात स्थिति रजिस्टर के पन्नों पर उतार लें: सेक्शन में गाड़ियाँ, चालू प्राधिकार, खराबियाँ और प्रतिबंध"
Check each train with the other station: हर गाड़ी का दूसरे स्टेशन से मिलान करें
Work the block instruments and signals as usual: ब्लॉक उपकरण और सिगनल हमेशा की तरह चलाएँ
An outage of RailOps is not a failure of block working: RailOps का बंद होना ब्लॉक संचालन की खराबी नहीं है
Write each train on the register page of its section, as it happens: हर गाड़ी को उसके सेक्शन के पन्ने पर उसी समय लिखें
Give PNs from the printed reserve sheet, in order: PN छपी हुई आरक्षित शीट से, क्रम से दें
Score out each one, and write the train and the date: हर PN को काटें, और गाड़ी व तारीख़ लिखें
For a written authority, find the route in the table of routes: लिखित प्राधिकार के लिए रूटों की तालिका में रूट ढूँढें
Go through its checklist before you sign: हस्ताक्षर से पहले उसकी जाँच-सूची पूरी करें
Use the railway's printed form if you have it: रेलवे का छपा फ़ॉर्म हो तो वही इस्तेमाल करें
If not, fill in two copies of the blank form from the kit, stamp them, and write the reason in the station diary (GR 5.07): न हो तो किट के खाली फ़ॉर्म की दो प्रतियाँ भरें, उन पर मुहर लगाएँ, और कारण स्टेशन डायरी में लिखें (GR 5.07)
How to number a paper: कागज़ पर नंबर कैसे डालें
"Write P, the date, and a count that starts at 1 each day: P-050326-1 is the first paper of 5 March 2026": "P, तारीख़ और रोज़ 1 से शुरू होने वाली गिनती लिखें: P-050326-1 का अर्थ है 5 मार्च 2026 का पहला कागज़"
Use one count for all forms, and write each paper in the list of papers: सभी फ़ॉर्मों के लिए एक ही गिनती रखें, और हर कागज़ को कागज़ों की सूची में लिखें
A form from a printed book keeps its printed number: छपी किताब के फ़ॉर्म पर उसका छपा नंबर ही रहता है
Never continue the serial numbers of RailOps: RailOps के क्रमांक कभी आगे न बढ़ाएँ
They have no P, so the two can never be the same: उनमें P नहीं होता, इसलिए दोनों कभी एक जैसे नहीं हो सकते
When RailOps is back: जब RailOps फिर चलने लगे
Enter every train and every paper before you ask RailOps for anything new: RailOps से कुछ भी नया माँगने से पहले हर गाड़ी और हर कागज़ दर्ज करें
Type the number that you wrote on each paper: हर कागज़ पर आपने जो नंबर लिखा था, वही टाइप करें
Keep the written pages with the station's records: लिखे हुए पन्ने स्टेशन के अभिलेखों के साथ रखें
Print a new kit: नई किट छापें

# The last known state
Last known state: अंतिम ज्ञात स्थिति
Do not reload: पृष्ठ रीलोड न करें
Open the last known state: अंतिम ज्ञात स्थिति खोलें
RailOps is working: RailOps चल रहा है
Press Ctrl+D to bookmark this page: इस पृष्ठ को बुकमार्क करने के लिए Ctrl+D दबाएँ
In an outage, the bookmark shows the last known state: सर्वर बंद होने पर बुकमार्क अंतिम ज्ञात स्थिति दिखाता है
Work on paper, with the outage kit: किट लेकर कागज़ पर काम करें
The desk comes back by itself when RailOps answers: RailOps के जवाब देते ही डेस्क अपने आप लौट आएगी
"Minutes since the last news:": "आख़िरी ख़बर के बाद बीते मिनट:"
RailOps does not answer: RailOps जवाब नहीं दे रहा
This browser has no last known state to show: इस ब्राउज़र में दिखाने के लिए कोई अंतिम ज्ञात स्थिति नहीं है
It keeps one only for a person who is signed in: यह उसी के लिए रखी जाती है जिसने साइन इन किया हो
Trains may have moved since then: तब से गाड़ियाँ चल चुकी हो सकती हैं
This page permits nothing: यह पृष्ठ किसी बात की अनुमति नहीं देता
Check each item with the other station, the gateman or the pointsman: हर बात दूसरे स्टेशन, गेटमैन या कांटेवाले से पक्की करें
"On duty then:": "तब ड्यूटी पर:"
Block section: ब्लॉक सेक्शन
Nothing was on record: कुछ दर्ज नहीं था
That does not mean that it is clear now: इसका यह अर्थ नहीं कि यह अभी खाली है
Points and gates: कांटे और फाटक
Held for train {train}: गाड़ी {train} के लिए आरक्षित
Must be {position}: "{~position} होना चाहिए"
"Reported at {time}: {position}, {secured}": "{time} की सूचना: {~position}, {~secured}"
Stuck at OFF: ऑफ़ पर अटका है
At station {code}: स्टेशन {code} पर
