# The actions, their fields and their choices. Model-written: a railway must review it.
Emergency: आपात स्थिति
Obstruction danger: अवरोध खतरा
When it happened, if not just now: कब हुआ, यदि अभी नहीं
Why it is entered late: देर से दर्ज करने का कारण
A neighbour on paper sent it, not I: यह कागज़ वाले पड़ोसी ने भेजा, मैंने नहीं
With: किस स्टेशन के साथ
Reason: कारण
Vehicles running away: वाहन लुढ़क गए
What is running away: क्या लुढ़क रहा है
On a double line, in the right direction: दोहरी लाइन पर, सही दिशा में
Train divided: गाड़ी विभाजित
Stop and examine train: गाड़ी रोकें और जाँचें
Train passed without tail lamp: गाड़ी बिना टेल लैंप निकली
Train examined: गाड़ी की जाँच हुई
What was found and done: क्या मिला और क्या किया
Obstruction removed: अवरोध हटा
I know that the obstruction is gone and the line is safe: मुझे ज्ञात है कि अवरोध हट गया है और लाइन सुरक्षित है
Who said so: किसने बताया
Line clear: लाइन क्लियर
Ask line clear: लाइन क्लियर माँगें
Type of train: गाड़ी का प्रकार
Reason, if it is to shunt beyond the First Stop signal: कारण, यदि प्रथम रोक सिगनल से आगे शंटिंग करनी है
Give line clear: लाइन क्लियर दें
The approach is clear: पहुँच मार्ग साफ़ है
Clear for {metres} m past the First Stop signal; reception signals lit and ON: प्रथम रोक सिगनल से {metres} मीटर आगे तक साफ़; आगमन सिगनल जल रहे हैं और ऑन हैं
Refuse line clear: लाइन क्लियर से इनकार करें
Receive line clear: लाइन क्लियर लें
PN heard: सुना गया PN
Cancel line clear: लाइन क्लियर रद्द करें
Token taken back, if one was issued: वापस लिया टोकन, यदि दिया गया था
Agree to cancellation: रद्द करने पर सहमति दें
Call attention: ध्यान आकर्षित करें
Signal given in error: संकेत गलती से दिया गया
Train, if it was about one: गाड़ी, यदि किसी के बारे में था
Testing: परीक्षण
Signal official who tests: परीक्षण करने वाले सिगनल कर्मचारी
Result: परिणाम
Trains in section: सेक्शन में गाड़ियाँ
Train entering section: गाड़ी सेक्शन में जा रही है
At the instrument: उपकरण पर
Acknowledge train entering: गाड़ी के प्रवेश की पावती दें
Token number, if a station on paper told it: टोकन संख्या, यदि कागज़ वाले स्टेशन ने बताई
Last Stop signal went back to ON: अंतिम रोक सिगनल वापस ऑन हो गया
I have checked the signal behind it: मैंने उसके पीछे का सिगनल जाँच लिया है
Train arrived: गाड़ी पहुँची
Complete: पूरी
Known by: कैसे पता चला
Guard who gave a PN: PN देने वाले गार्ड
Guard's PN: गार्ड का PN
Token handed in: जमा किया गया टोकन
Its class: उसकी श्रेणी
Train came back: गाड़ी लौट आई
Train out of section: गाड़ी सेक्शन से बाहर
Signals are back ON and the approach is clear: सिगनल वापस ऑन हैं और पहुँच मार्ग साफ़ है
Tokens and sidings: टोकन और साइडिंग
Issue token: टोकन दें
Token: टोकन
Token number was entered wrongly: टोकन संख्या गलत दर्ज हुई
The token that was really issued: वास्तव में दिया गया टोकन
Count tokens: टोकन गिनें
Tokens in the instrument: उपकरण में टोकन
Signal Inspector who has just added or removed some: सिगनल निरीक्षक जिन्होंने अभी टोकन डाले या निकाले
Token is lost: टोकन खो गया
What is known: क्या पता है
Restore token working: टोकन संचालन बहाल करें
Signal Inspector: सिगनल निरीक्षक
The instruments have been tested: उपकरणों का परीक्षण हो गया है
The lost token, if it is found and is in this instrument again: खोया टोकन, यदि मिल गया और इसी उपकरण में है
Train is in a siding: गाड़ी साइडिंग में है
Siding: साइडिंग
Train is locked into a siding: गाड़ी साइडिंग में बंद है
The points are set and locked for the main line: कांटे मेन लाइन के लिए सेट और लॉक हैं
Let a train out of a siding: गाड़ी को साइडिंग से निकलने दें
Token drawn from the auxiliary instrument: सहायक उपकरण से निकाला टोकन
Towards which station, if it turns back: किस स्टेशन की ओर, यदि लौट रही है
Blocks and the shunt key: ब्लॉक और शंट चाबी
Ask to block the section: सेक्शन ब्लॉक करने को कहें
Forward is the line on which your trains leave; back is the line on which they come in: फॉरवर्ड वह लाइन है जिस पर आपकी गाड़ियाँ जाती हैं; बैक वह जिस पर आती हैं
Kind: प्रकार
Allow block: ब्लॉक की अनुमति दें
Kind, if there are two: प्रकार, यदि दो हों
Their reason, if they work on paper: उनका कारण, यदि वे कागज़ पर काम करते हैं
Refuse block: ब्लॉक से इनकार करें
Receive block: ब्लॉक लें
Lift block: ब्लॉक हटाएँ
Agree that the block is lifted: ब्लॉक हटाने पर सहमति दें
Give shunt key: शंट चाबी दें
Shunt key is back: शंट चाबी वापस आई
Yard: यार्ड
Train stands on a line: गाड़ी लाइन पर खड़ी है
Train has left a line: गाड़ी लाइन से हट गई
Line is blocked: लाइन ब्लॉक है
Line block is removed: लाइन का ब्लॉक हटा
Record point: कांटा दर्ज करें
Lies: स्थिति
Secured: सुरक्षा
Reported by: सूचना देने वाले
Confirm: पुष्टि करें
What: क्या
It is so (No withdraws it): ऐसा ही है (नहीं चुनने से पुष्टि वापस होगी)
Take signals OFF for a train: गाड़ी के लिए सिगनल ऑफ करें
Signals are put back: सिगनल वापस ऑन किए
Fog begins or ends: कोहरा शुरू या समाप्त
Thick, foggy or stormy weather impairs the view: धुंध, कोहरे या तूफ़ान से दृश्यता कम है
Advise gate: फाटक को सूचना दें
Gate is shut: फाटक बंद है
Gateman's PN: गेटमैन का PN
Gateman: गेटमैन
Train has passed gate: गाड़ी फाटक से निकल गई
Allow gate to open: फाटक खोलने की अनुमति दें
Gate found open: फाटक खुला मिला
Issue authority: प्राधिकार जारी करें
Further routes: अन्य मार्ग
Who will pilot the train: गाड़ी को पायलट कौन करेगा
The line is obstructed: लाइन अवरुद्ध है
Who is in charge of the shunting: शंटिंग का प्रभारी कौन है
The work to be done: किया जाने वाला काम
Print: छापें
Record delivery: सौंपना दर्ज करें
Signed for by: पावती देने वाले
Shunting is over: शंटिंग पूरी हुई
Every vehicle is back, and the order is returned: सभी वाहन लौट आए और आदेश वापस मिल गया
Cancel authority: प्राधिकार रद्द करें
The paper is back from the Loco Pilot: पत्र लोको पायलट से वापस मिल गया
Every shunted vehicle is back: शंट किए सभी वाहन लौट आए
The books: पुस्तकें
Correct an entry: प्रविष्टि सुधारें
The old entry stays, crossed out: प्रविष्टि कटी हुई, पर पढ़ने योग्य रहती है
? Name the right train, line or point; or only change the wording; or give just a reason, to take back what should never have been entered
: सही गाड़ी, लाइन या कांटा बताएँ; या केवल शब्द बदलें; या जो तथ्य दर्ज होना ही नहीं था उसे काटने के लिए केवल कारण दें
Entry number: प्रविष्टि संख्या
The right train: सही गाड़ी
The right line: सही लाइन
The right point: सही कांटा
Or, to change the wording only, what it should say: या केवल शब्द बदलने हों तो सही पाठ
Note in the diary: डायरी में लिखें
Note: टिप्पणी
Clock checked: घड़ी मिलाई
How it was out, if it was: अंतर, यदि था
Enter a handwritten authority: हाथ से लिखा प्राधिकार दर्ज करें
Why it was done on paper: कागज़ पर करने का कारण
When it was issued: कब जारी हुआ
Who signed it: किसने हस्ताक्षर किए
The number written on it: उस पर लिखी संख्या
What else it said: उसमें और क्या था
The Loco Pilot still holds it: वह अभी लोको पायलट के पास है
Enter a handwritten train movement: हाथ से लिखा गाड़ी संचलन दर्ज करें
Which way: किस ओर
Line clear given at: लाइन क्लियर का समय
Its PN: उसका PN
Entered the section at: सेक्शन में प्रवेश का समय
Out of the section at, if it is: सेक्शन से निकलने का समय, यदि निकल गई
Token or ticket number: टोकन या टिकट संख्या
Duty: ड्यूटी
Reliever: कार्यभार लेने वाले
Counter readings: काउंटर रीडिंग
A train is still in a section, and we both sign for it: गाड़ी अभी सेक्शन में है, और हम दोनों हस्ताक्षर करते हैं
Why it is still there: वह अभी वहाँ क्यों है
Take charge: कार्यभार लें
I have tested the block instruments: मैंने ब्लॉक उपकरण जाँच लिए हैं
Take charge without a handover: बिना सौंपे कार्यभार लें
Acknowledge alarm: अलार्म की पावती दें
Record a certificate, refresher or medical: प्रमाणपत्र, पुनश्चर्या या चिकित्सा जाँच दर्ज करें
Station master: स्टेशन मास्टर
Which: कौन-सा
Inspection: निरीक्षण
Sign a day's entries: दिन की प्रविष्टियों पर हस्ताक्षर करें
Your signature says that you have checked the day's entries and noted every irregularity: आपके हस्ताक्षर का अर्थ है कि आपने दिन की प्रविष्टियाँ जाँचीं और हर अनियमितता नोट की
Which day, if not yesterday: कौन-सा दिन, यदि कल नहीं
Remarks: टिप्पणी
Sign the register as inspector: निरीक्षक के रूप में रजिस्टर पर हस्ताक्षर करें
Put a finding to the station: आपत्ति स्टेशन को भेजें
Reply to a finding: आपत्ति का उत्तर दें
Close a finding: आपत्ति बंद करें
Supply a PN sheet: PN शीट दें
Numbers from a paper sheet, in order of use: कागज़ की शीट के नंबर, प्रयोग के क्रम में
Or how many to draw at random: या कितने अपने आप बनाएँ
The sheet in hand that you take away, if any: जो शीट आप वापस ले रहे हैं, यदि कोई हो
PN sheet is lost: PN शीट खो गई
PNs were used on paper: PN कागज़ पर प्रयोग हुए
How many, from where RailOps left off: कितने, जहाँ RailOps रुका था वहाँ से
Handle turned to Train Coming From: हैंडल ट्रेन कमिंग फ़्रॉम पर घुमाया
Handle turned to Train Going To, and the token drawn: हैंडल ट्रेन गोइंग टू पर घुमाया और टोकन निकाला
Its number and class told to the far end, and repeated: उसकी संख्या और श्रेणी दूसरे छोर को बताई और दोहराई गई
Last Stop signal, if any, back ON: अंतिम रोक सिगनल, यदि है, वापस ऑन
The same token put into the instrument: वही टोकन उपकरण में डाला
Handles turned to Line Closed: हैंडल लाइन क्लोज़्ड पर घुमाए
Train On Line shown, and the buzzer sounded: ट्रेन ऑन लाइन दिखा और बज़र बजा
Train On Line acknowledged with PB1: ट्रेन ऑन लाइन की PB1 से पावती दी
Arrival buzzer sounded as the tail cleared the last vehicle track circuit: अंतिम वाहन ट्रैक सर्किट पार होते ही आगमन बज़र बजा
Home restored, and the buzzer stopped: होम वापस किया और बज़र बंद हुआ
Long beats exchanged on PB1 and PB2, and handles turned to Line Closed: PB1 और PB2 पर लंबी बीट दी-ली और हैंडल लाइन क्लोज़्ड पर घुमाए
Train On Line shown: ट्रेन ऑन लाइन दिखा
Train On Line acknowledged with the bell button: ट्रेन ऑन लाइन की घंटी बटन से पावती दी
Line Closed and bell buttons pressed together: लाइन क्लोज़्ड और घंटी बटन साथ दबाए
Last Stop signal went back to ON behind the train: गाड़ी के पीछे अंतिम रोक सिगनल वापस ऑन हुआ
Handle turned to Train On Line: हैंडल ट्रेन ऑन लाइन पर घुमाया
The tail cleared the last vehicle track circuit: पिछला सिरा अंतिम वाहन ट्रैक सर्किट पार कर गया
Home restored after that: उसके बाद होम वापस किया
Failed Home, its lever still pulled and restored: होम खराब, फिर भी उसका लीवर खींचकर वापस किया
Handle turned to Line Closed: हैंडल लाइन क्लोज़्ड पर घुमाया
double line instrument: दोहरी लाइन उपकरण
ball token: बॉल टोकन
tablet token: टैबलेट टोकन
tokenless, handle: टोकन रहित, हैंडल
tokenless, push button: टोकन रहित, पुश बटन
within the station section: स्टेशन सेक्शन के भीतर
past the Last Stop signal: अंतिम रोक सिगनल से आगे
into the block section in rear: पीछे के ब्लॉक सेक्शन में
up to the opposing First Stop signal: सामने के प्रथम रोक सिगनल तक
beyond the opposing First Stop signal: सामने के प्रथम रोक सिगनल से आगे
Normal: नॉर्मल
Reverse: रिवर्स
Inspector: निरीक्षक
Administrator: प्रशासक
block competency certificate: ब्लॉक सक्षमता प्रमाणपत्र
refresher course: पुनश्चर्या पाठ्यक्रम
medical examination: चिकित्सा जाँच
Accepted: स्वीकृत
Refused: अस्वीकृत
Received: प्राप्त
Passenger: सवारी
Goods: माल
Material: सामग्री
Trolley: ट्रॉली
block forward: ब्लॉक फॉरवर्ड
block back: ब्लॉक बैक
block for a stuck shunt key: अटकी शंट चाबी का ब्लॉक
not secured: सुरक्षित नहीं किया
locked: लॉक
clamped and padlocked: क्लैंप और ताला लगा
The train is at a stand: गाड़ी खड़ी है
The line is clear up to where the train must stop: गाड़ी के रुकने के स्थान तक लाइन साफ़ है
The reception signals are ON and will be kept ON: आगमन सिगनल ऑन हैं और ऑन रखे जाएँगे
Every conflicting movement has been stopped: हर परस्पर विरोधी संचलन रोक दिया गया है
A stop hand signal stands 45 m or more short of the obstruction: अवरोध से कम से कम 45 मीटर पहले रोक हाथ सिगनल है
The shunt signal for the route is OFF: मार्ग का शंट सिगनल ऑफ है
The last vehicle carries a tail lamp or board: अंतिम वाहन पर टेल लैंप या बोर्ड है
The approaching train is at a dead stand at the Outer, as you saw yourself: आपने स्वयं देखा कि आने वाली गाड़ी आउटर पर पूरी तरह खड़ी है
It is daylight, and the weather is clear: दिन है और मौसम साफ़ है
The Outer can be seen from the office: आउटर कार्यालय से दिखता है
Issued: जारी
Completed: पूरा हुआ
Cancelled: रद्द
New: नई
Waiting for the station: स्टेशन की प्रतीक्षा
Waiting for the inspector: निरीक्षक की प्रतीक्षा
its tail lamp or board: टेल लैंप या बोर्ड
the axle counter: एक्सल काउंटर
the Guard's PN: गार्ड का PN
Serial number of the foil: पन्नी की क्रम संख्या
Signal official in charge of the work: काम के प्रभारी सिगनल अधिकारी
What is to be done to the gear: उपकरण पर क्या काम होना है
How long it will take: कितना समय लगेगा
It is joint work with the engineering department: यह इंजीनियरी विभाग के साथ संयुक्त काम है
Any cabin staff have been told, under PN: केबिन कर्मचारी हों तो उन्हें PN के साथ बता दिया गया है
Guard who signed too: गार्ड जिसने भी हस्ताक्षर किए
Failures and disconnections: खराबियाँ और डिस्कनेक्शन
For a gate, this means its interlocking or barriers: फाटक के लिए इसका अर्थ उसकी इंटरलॉकिंग या बैरियर है
A gate that does not answer has a page of its own: उत्तर न देने वाले फाटक का अलग पृष्ठ है
What is wrong: क्या खराबी है
A signal that is stuck at OFF: सिगनल OFF में अटका है
Maintainer who has been told, if any: अनुरक्षक जिसे बताया गया, यदि कोई हो
Try two or three times first: पहले दो-तीन बार कोशिश करें
Each train then needs a caution order, until the telephone is put right: फिर टेलीफोन ठीक होने तक हर गाड़ी को सतर्कता आदेश देना होगा
Its kilometre: उसका किलोमीटर
Failure is reported: खराबी की सूचना दी
Failure: खराबी
Maintainer who has been told: अनुरक्षक जिसे बताया गया
Acknowledge a defective signal: खराब सिगनल की पावती दें
First train to be warned: पहली गाड़ी जिसे चेतावनी दी जाएगी
Failure is put right: खराबी ठीक हुई
Who put it right: किसने ठीक की
I have seen that it works: मैंने देखा है कि यह काम करता है
Track is certified safe: रेलपथ सुरक्षित प्रमाणित है
Engineering official: इंजीनियरी अधिकारी
Record the joint test: संयुक्त परीक्षण दर्ज करें
Tested together with: किसके साथ परीक्षण किया
The gear works properly, and agrees with its indications: उपकरण ठीक काम करता है, और अपने संकेतों से मेल खाता है
Acknowledge reconnection: रीकनेक्शन की पावती दें
Who signed the reconnection notice: रीकनेक्शन सूचना पर किसने हस्ताक्षर किए
Paper line clear: कागज़ी लाइन क्लियर
Suspend block working: ब्लॉक संचालन निलंबित करें
Choose the first means in the list that works: सूची का पहला चालू साधन चुनें
If none does, RailOps does not cover it: कोई भी चालू न हो तो वह स्थिति RailOps में शामिल नहीं है
Means of communication: संचार का साधन
Agree to the suspension: निलंबन पर सहमति दें
Cross-check the last three trains: पिछली तीन गाड़ियों का मिलान करें
Name of the far station master: दूसरे छोर के स्टेशन मास्टर का नाम
PNs of the last three trains as they tell them, latest first: पिछली तीन गाड़ियों के PN जैसे वे बताएँ, सबसे नया पहले
Or, by control telephone, the controller who checked the times: या, कंट्रोल टेलीफोन पर, समय मिलाने वाले नियंत्रक
Resume block working: ब्लॉक संचालन फिर शुरू करें
Agree to the resumption: फिर शुरू करने पर सहमति दें
Impose a restriction: प्रतिबंध लगाएँ
From kilometre: किलोमीटर से
To kilometre: किलोमीटर तक
Speed in km/h, if one is set: गति km/h में, यदि तय हो
Line, if only one of a double line: लाइन, यदि दोहरी लाइन में से केवल एक हो
Official who advised it: सूचना देने वाले अधिकारी
How long it is expected to last: कब तक रहने की संभावना है
Acknowledge a restriction: प्रतिबंध की पावती दें
Restriction: प्रतिबंध
PN heard, from a station on paper: कागज़ पर चलने वाले स्टेशन से सुना PN
Remove a restriction: प्रतिबंध हटाएँ
Bring the restrictions forward: प्रतिबंध आगे लाएँ
Signal: सिगनल
Instrument: उपकरण
the block telephone: ब्लॉक टेलीफोन
the station-to-station telephone: स्टेशन से स्टेशन टेलीफोन
a railway or public telephone: रेलवे या सार्वजनिक टेलीफोन
the control telephone: कंट्रोल टेलीफोन
VHF radio: VHF रेडियो
You have yourself seen the points set, clamped and padlocked: आपने स्वयं कांटे सेट, क्लैंप और तालाबंद देखे हैं
A hand signaller is at the foot of the signal: सिगनल के नीचे हाथ सिगनल दिखाने वाला मौजूद है
The station in rear has acknowledged the defect, and will warn this train: पिछले स्टेशन ने खराबी की पावती दी है, और इस गाड़ी को चेतावनी देगा
The train is at a stand, has no shunting left, and is ready to start: गाड़ी खड़ी है, उसकी कोई शंटिंग बाकी नहीं, और चलने को तैयार है
The official in charge of the disconnection permits it, on your memo: डिस्कनेक्शन के प्रभारी अधिकारी ने आपके मेमो पर अनुमति दी है
Reception: आगमन
Departure: प्रस्थान
Shunt: शंटिंग
Section: सेक्शन
Permit a train to push back: गाड़ी को पीछे धकेलने की अनुमति दें
Give the PN to the Loco Pilot or Guard. On a double line the train must stop outside, for a T/510.: लोको पायलट या गार्ड को PN दें। दोहरी लाइन पर गाड़ी T/510 के लिए बाहर रुके।
Such as 45.6, 264/4 or 264/4-6: जैसे 45.6, 264/4 या 264/4-6
Such as 30, 75/50 or stop dead: जैसे 30, 75/50 या STOP DEAD
Station line, if it is on one: स्टेशन की लाइन, यदि प्रतिबंध उस पर है
Reset an axle counter: एक्सल काउंटर रीसेट करें
A reset makes the track show clear, whatever is on it: रीसेट से ट्रैक खाली दिखने लगता है, चाहे उस पर कुछ भी हो
First make sure that it is clear: पहले पक्का करें कि वह खाली है
Who resets it with you: आपके साथ रीसेट कौन कर रहा है
I have made sure that no vehicle is on that track: मैंने पक्का कर लिया है कि उस ट्रैक पर कोई वाहन नहीं है
Number on the reset counter, if it has one: रीसेट काउंटर पर संख्या, यदि काउंटर हो
Agree to the reset: रीसेट के लिए सहमति दें
The last train on that track has arrived complete: उस ट्रैक की पिछली गाड़ी पूरी आ चुकी है
Give a train the siding key: गाड़ी को साइडिंग चाबी दें
Siding key is back: साइडिंग चाबी वापस आई
Line to set back on to, if it is to end on another: किस लाइन पर वापस लेना है, यदि दूसरी लाइन पर छोड़ना हो
It went to another line, and left nothing on the first: वह दूसरी लाइन पर गई, और पहली पर कुछ नहीं छोड़ा
