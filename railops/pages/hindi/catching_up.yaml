# Writing up an outage, and taking an entry back.
Catch up: कागज़ का काम दर्ज करें
Copy each row of the paper register, the earliest first: कागज़ी रजिस्टर की हर पंक्ति उतारें, सबसे पुरानी पहले
Write a time as 2135: समय 2135 की तरह लिखें
Leave a box empty if the train has not got so far: गाड़ी वहाँ तक नहीं पहुँची हो तो खाना खाली छोड़ें
Enter saves the row: एंटर दबाने से पंक्ति दर्ज होती है
Press this first, so that nobody sends a train into your sections while you write: पहले यह दबाएँ, ताकि लिखते समय कोई आपके सेक्शनों में गाड़ी न भेजे
Before you finish: समाप्त करने से पहले
'Enter anything else that you did on paper:': 'कागज़ पर और जो कुछ किया, वह भी दर्ज करें:'
RailOps now has this on record: RailOps में अब यह दर्ज है
Check it against your yard and your instruments: इसे अपने यार्ड और उपकरणों से मिलाएँ
No train, paper or failure: कोई गाड़ी, प्राधिकार या खराबी नहीं
Sent to {side}: '{side} को भेजी'
Came from {side}: '{side} से आई'
Save row: पंक्ति दर्ज करें
Wrong train, or no such row: गाड़ी गलत है, या ऐसी पंक्ति है ही नहीं
The entry of the row that it puts right: जिस पंक्ति को सुधारना है उसकी प्रविष्टि
To change the row, use the Catch up page: पंक्ति बदलने के लिए "कागज़ का काम दर्ज करें" पेज खोलें
Tell {side} by telephone, if they heard it: '{side} ने इसे सुना हो तो उन्हें टेलीफ़ोन पर बताएँ'
entry {seq} has more to say of that train: प्रविष्टि {seq} में उस गाड़ी के बारे में आगे लिखा है
'{side} has written this train up': '{side} ने यह गाड़ी दर्ज कर दी है'
Write yours: आप भी अपनी पंक्ति लिखें
On record: दर्ज है
Finish it, if it went further on paper: कागज़ पर यह आगे बढ़ी हो तो इसे पूरा करें
It still holds the section: सेक्शन अब भी इसी के पास है
'{side} has yet to write it up': '{side} ने इसे अभी दर्ज नहीं किया'
Your sections count as unknown: आपके सेक्शनों की स्थिति अज्ञात मानी जा रही है
No train can be sent into them until you have caught up: कागज़ का काम दर्ज होने तक उनमें कोई गाड़ी नहीं भेजी जा सकती
The connection was lost: संपर्क टूट गया था
Did you work any train on paper?: क्या आपने कोई गाड़ी कागज़ पर चलाई?
Yes, write them up: हाँ, उन्हें दर्ज करें
No, none: नहीं, कोई नहीं
Trains were worked on paper: गाड़ियाँ कागज़ पर चलाई गईं
Nothing can be sent into your sections until you have written those trains up and said so: जब तक आप उन गाड़ियों को दर्ज करके बता नहीं देते, आपके सेक्शनों में कुछ नहीं भेजा जा सकता
The register has caught up: रजिस्टर पूरा हो गया
Every train, paper and failure on the paper record is entered: कागज़ पर लिखी हर गाड़ी, प्राधिकार और खराबी दर्ज हो गई है
everything on paper is entered: कागज़ का सब काम दर्ज हो गया है
Line clear asked at: लाइन क्लियर माँगने का समय
Arrived complete at, if it has: पूर्ण आगमन का समय, यदि हो चुका हो
The line that it arrived on: जिस लाइन पर आई
It finishes what is on record of this train: इससे इस गाड़ी का दर्ज संचलन पूरा होता है
'{station} has worked trains on paper': '{station} ने गाड़ियाँ कागज़ पर चलाई हैं'
Its sections count as unknown until it has caught up: वह काम दर्ज होने तक उसके सेक्शन अज्ञात माने जाएँगे
If you did too, write up your own register: आपने भी चलाई हों तो अपना रजिस्टर पूरा करें
'{station} has caught up with its paper record': '{station} ने कागज़ का सारा काम दर्ज कर दिया है'
'{station} has not said that it worked trains on paper': '{station} ने यह नहीं बताया कि उसने गाड़ियाँ कागज़ पर चलाईं'
trains worked on paper have yet to be written up: कागज़ पर चलाई गाड़ियाँ अभी दर्ज होनी हैं
'What is in {section} is not known: {station} must first write up the trains it worked on paper': '{section} में क्या है, यह ज्ञात नहीं: पहले {station} कागज़ पर चलाई गाड़ियाँ दर्ज करे'
'Handwritten at {station}: train {train} from {one} to {other}, {rest}': '{station} पर हाथ से लिखा: गाड़ी {train}, {one} से {other}, {~rest}'
entered at {time}, {rest}: प्रवेश {time}, {~rest}
arrived at {time}, {rest}: आगमन {time}, {~rest}
on line {line}, {rest}: लाइन {line} पर, {~rest}
out at {time}: बाहर {time}
still in the section: अब भी सेक्शन में
not yet entered: अभी प्रवेश नहीं किया
'Done on paper because: {reason}': 'कागज़ पर करने का कारण: {*reason}'
No line clear with its PN is shown before train {train} entered: गाड़ी {train} के प्रवेश से पहले PN सहित लाइन क्लियर नहीं दिखाया गया
'The records of train {train} differ: {how}': 'गाड़ी {train} के अभिलेख मेल नहीं खाते: {~how}'
'The records differ a little: {how}': 'अभिलेखों में थोड़ा अंतर है: {~how}'
'{what} is {one} at {here}, and {other} at {there}': '{~what}: {here} पर {one}, और {there} पर {other}'
'{what} is {one} at {here}, and {other} on record': '{~what}: {here} पर {one}, और पहले से दर्ज {other}'
the PN: PN
the token: टोकन
Cancel this line clear and ask again, before train {train} leaves: गाड़ी {train} के चलने से पहले यह लाइन क्लियर रद्द करके फिर माँगें
The section stays occupied until {side} has written this train up too: जब तक {side} भी यह गाड़ी दर्ज नहीं करता, सेक्शन घिरा रहेगा
'The section stays occupied: see to that, and then give train out': 'सेक्शन घिरा रहेगा: पहले इसे निपटाएँ, फिर ट्रेन आउट दें'
The row does not show the token that train {train} was given: पंक्ति में वह टोकन नहीं है जो गाड़ी {train} को दिया गया था
write the time when the train entered the section: गाड़ी के सेक्शन में प्रवेश का समय लिखें
write both when the train arrived complete, and on which line: पूर्ण आगमन का समय और लाइन, दोनों लिखें
the row says that the train arrived before it entered the section: पंक्ति में आगमन प्रवेश से पहले लिखा है
the row says that the train was out of the section before it arrived: पंक्ति में ट्रेन आउट आगमन से पहले लिखा है
the row says that the train was out of the section before it entered the section: पंक्ति में ट्रेन आउट प्रवेश से पहले लिखा है
Train {train} arrived at {one}, so it was not out at {other}: गाड़ी {train} {one} पर आई, इसलिए {other} पर ट्रेन आउट नहीं हो सकता
Train {train} entered the section at {one}, so it was not out at {other}: गाड़ी {train} ने {one} पर प्रवेश किया, इसलिए {other} पर ट्रेन आउट नहीं हो सकता
'Entry {seq} cannot be taken back: {why}': 'प्रविष्टि {seq} वापस नहीं ली जा सकती: {~why}'
entry {seq} has used the section since: उसके बाद प्रविष्टि {seq} में सेक्शन का उपयोग हुआ है
a later entry has changed the same thing: बाद की एक प्रविष्टि ने उसी को बदला है
Take that one back first: पहले उसे वापस लें
'{name} for train {train} rests on it': 'गाड़ी {train} का {~name} इसी पर टिका है'
Cancel that first: पहले उसे रद्द करें
If a train is in danger, send obstruction danger: कोई गाड़ी खतरे में हो तो अवरोध खतरा संकेत भेजें
'Train {train} may not leave on the old line clear: cancel it, and ask again': 'गाड़ी {train} पुराने लाइन क्लियर पर नहीं जा सकती: उसे रद्द करके फिर माँगें'
If train {train} is still out there, take back the train out first, or record the train as entering: गाड़ी {train} अब भी सेक्शन में हो तो पहले ट्रेन आउट वापस लें, या उसका प्रवेश दर्ज करें
Otherwise correct only the wording: नहीं तो केवल शब्द सुधारें
The desk asks if you worked any train on paper: डेस्क पूछता है कि आपने कोई गाड़ी कागज़ पर चलाई या नहीं
Answer yes, or open Outage and then Catch up: हाँ कहें, या इसी पेज से "कागज़ का काम दर्ज करें" खोलें
After an outage: सर्वर लौटने के बाद
Write up the trains that you worked on paper: कागज़ पर चलाई गाड़ियाँ दर्ज करें
